#pragma once

#include "engine/methods/method.h"

namespace fluxscope {

/// Active Flux with exactly evolved point values, and Simpson's rule in time for the averages.
const Method& classical();

} // namespace fluxscope
