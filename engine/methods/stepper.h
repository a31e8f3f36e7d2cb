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

    /// For each cell, in the order of Grid::centres, whether a limiter acts on it in a step from
    /// this state. Empty unless the method marksCells().
    virtual std::vector<bool> limitedCells(const State& /*state*/, double /*dt*/) { return {}; }
};

/// The fastest stepper there is for this discretisation, to which its method must not object.
std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation);

/// What one look at all unknowns tells. A linear equation needs none.
struct Outlook {
    /// The length of a whole step. It depends on the state only if the equation's speeds do.
    double timeStep = 0;
    /// Whether every unknown has a meaning. If not, the step is only a typical one.
    bool isSound = true;
};

Outlook outlookFrom(const State& state, const Discretisation& discretisation);
double timeStepFrom(const State& state, const Discretisation& discretisation);

} // namespace fluxscope
