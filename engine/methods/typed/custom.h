#pragma once

#include "engine/methods/method.h"

namespace fluxscope {

/// The user's own update of one variable in 1-D.
const Method& custom();

} // namespace fluxscope
