#pragma once

#include "engine/methods/discretisation.h"
#include "engine/model/state.h"

namespace fluxscope {

/// Advances states of one discretisation in time. It keeps working memory, so one thread at a
/// time may call it.
class Stepper {
public:
    virtual ~Stepper() = default;

    /// The state's boundaries must have been applied, and are again afterwards.
    virtual void advance(State& state, double dt, int steps) = 0;
};

/// The fastest stepper there is for this discretisation, to which its method must not object.
std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation);

/// The length of a whole step from this state. It depends on the state only if the equation's
/// speeds do.
double timeStepFrom(const State& state, const Discretisation& discretisation);

} // namespace fluxscope
