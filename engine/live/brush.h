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

/// The boundaries are left to the caller. A dab near a periodic boundary wraps round.
State sampleDab(const Dab& dab, const Equation& equation, const Grid& grid, const Job& job = {});

} // namespace fluxscope
