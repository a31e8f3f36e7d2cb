#pragma once

#include "engine/equations/physics.h"

namespace fluxscope {

/// In the order in which they are offered. The first is the default. A test may add one before it
/// reads a case or starts a thread.
std::vector<const EquationType*>& equationTypes();

} // namespace fluxscope
