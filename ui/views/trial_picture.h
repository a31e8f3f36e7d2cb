#pragma once

#include <functional>

namespace fluxscope {

/// Has VTK draw a small picture, since a driver may offer OpenGL 3.2 and still draw nothing. If
/// that goes wrong it calls `giveUp`, possibly from within VTK, which must not return.
void drawTrialPicture(std::function<void()> giveUp);

} // namespace fluxscope
