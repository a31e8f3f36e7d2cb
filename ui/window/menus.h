#pragma once

#include "ui/controls/transport_bar.h"

namespace fluxscope {

class MainWindow;

/// Fills the menu bar. Returns the actions that the transport bar has buttons for.
TransportActions addMenus(MainWindow& window);

} // namespace fluxscope
