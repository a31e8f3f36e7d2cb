#pragma once

#include "engine/methods/stepper.h"

namespace fluxscope {

/// Semi-discrete Active Flux with the limiter, for a linear equation, also in a velocity field.
std::unique_ptr<Stepper> makeLimitedLinearStepper(const Discretisation& discretisation);

double limitedLinearBytes(const Discretisation& discretisation);

} // namespace fluxscope
