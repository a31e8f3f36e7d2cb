#pragma once

#include "engine/model/discretisation.h"
#include "engine/model/state.h"

#include <memory>

namespace fluxscope {

/// Advances states of one discretisation in time. It keeps working memory, so one thread at a
/// time may call it.
///
/// The problem is linear, so all Runge-Kutta methods of one order agree. The steppers use the
/// nested form, which for third order is  q - dt E (q - dt/2 E (q - dt/3 E q)).
class Stepper {
public:
    virtual ~Stepper() = default;

    /// The state's boundaries must have been applied, and are again afterwards.
    virtual void advance(State& state, double dt, int steps) = 0;
};

/// The fastest stepper there is for this discretisation.
std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation);

/// The working memory of that stepper.
double stepperBytes(const Discretisation& discretisation);

} // namespace fluxscope
