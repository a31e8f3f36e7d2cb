#pragma once

class QWidget;

namespace fluxscope {

/// Opens, or raises, the small window that shows one cell's unknowns and shape functions.
void showCellDialog(QWidget* parent);

} // namespace fluxscope
