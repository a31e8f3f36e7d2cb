#pragma once

class QMenu;

namespace fluxscope {

class MainWindow;

/// The entries of File > Export, and the dialogs that ask where to, and how large.
void fillExportMenu(QMenu* menu, MainWindow& window);

} // namespace fluxscope
