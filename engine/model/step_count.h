#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace fluxscope {

/// How a span of time is covered: whole steps, then one short step to land on its end.
struct StepCount {
    std::int64_t whole = 0;
    /// The short step's length, or zero for none.
    double remainder = 0;

    /// A remainder below 1e-9 dt is no step. Nor is one within the rounding of the times.
    static StepCount covering(double from, double to, double dt)
    {
        const double span = to - from;
        const double steps = span / dt;
        const double slack = 1e-9 + 1e-15 * to / dt;
        // The count must fit, however short the step.
        const double whole = std::floor(std::min(steps + slack, 1e18));
        return {static_cast<std::int64_t>(whole), steps - whole < slack ? 0 : span - whole * dt};
    }
};

/// Beyond this many steps, times can't be told apart in double precision.
inline constexpr double maxStepCount = 1e14;

} // namespace fluxscope
