#pragma once

#include "engine/equations/physics.h"

namespace fluxscope {

/// q = (q),   dq/dt + a . grad q = 0
const EquationType& advection();

} // namespace fluxscope
