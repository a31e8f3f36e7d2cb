#pragma once

#include "engine/equations/equation.h"
#include "engine/model/state.h"
#include "engine/support/job.h"

namespace fluxscope {

/// What one click of the brush adds to the solution.
struct Dab {
    enum class Shape {
        /// A Gaussian in the pressure, or in q.
        Pulse,
        /// A flow without divergence round the axis `normal`.
        Vortex,
    };

    Shape shape = Shape::Pulse;
    Point centre{};
    double radius = 0.1;
    /// The peak of the pressure or the speed. A positive vortex turns anticlockwise in its plane.
    double strength = 1;
    int normal = 2;
};

/// The variable that a pulse is added to: the last that is no velocity, such as p.
int pulseVariable(const Equation& equation);

/// In the named variables. The boundaries are left to the caller. A dab near a periodic boundary
/// wraps round.
State sampleDab(const Dab& dab, const Equation& equation, const Grid& grid, const Job& job = {});

/// What that adds to a state's stored variables. One that must be positive loses 90 % at most.
State storedChange(State dab, const State& state, const Equation& equation);

} // namespace fluxscope
