#pragma once

// Displays go by the names of Qt's platform plugins.

#include <string>
#include <string_view>

namespace fluxscope {

/// Those to try in turn, in place of Qt's own choice. Empty if that is fine.
std::string preferredDisplays(bool forPictures);

/// Whether OpenGL can be expected of it.
bool isRealDisplay(std::string_view name);

/// As from a desktop's menu, where nobody reads the standard error.
bool isStartedWithoutTerminal();

} // namespace fluxscope
