#pragma once

#include "engine/methods/limiter.h"
#include "engine/methods/lines/cell_lines.h"
#include "engine/methods/stepper.h"

namespace fluxscope {

/// Steps a SlopeMethod with any limiter, and in any velocity field.
///
/// A field that has no divergence may have one along each axis alone. So the sweeps of a step also
/// carry a density that starts at 1 and ends there, and move q as a mixing ratio (Easter's way).
/// That conserves q, and keeps a constant.
class SlopeStepper : public Stepper {
public:
    SlopeStepper(const Discretisation& discretisation, Limiter limiter);

    void advance(State& state, double dt, int steps) override;

private:
    void sweepField(int axis, double dt, std::int64_t begin, std::int64_t end);

    Discretisation m_discretisation;
    Limiter m_limiter;
    std::vector<CellLines> m_lines;
    Cells m_cells;
    Cells m_density;
};

} // namespace fluxscope
