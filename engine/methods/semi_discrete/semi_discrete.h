#pragma once

#include "engine/methods/method.h"

namespace fluxscope {

/// The paper's Active Flux: the averages follow Simpson's rule over the fluxes, and a point value
/// dq/dt = -sum_a (J+ D q + J- D* q).
const Method& semiDiscrete();

} // namespace fluxscope
