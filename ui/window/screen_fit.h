#pragma once

class QWidget;

namespace fluxscope {

/// For a window that is about to be shown. If its screen lacks the room for it and a title bar, it
/// is shrunk, and maximised, since only the window manager knows how much room there really is.
void fitOnScreen(QWidget& window);

} // namespace fluxscope
