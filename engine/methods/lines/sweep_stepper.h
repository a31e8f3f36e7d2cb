#pragma once

#include "engine/methods/limiter.h"
#include "engine/methods/lines/cell_lines.h"
#include "engine/methods/stepper.h"

namespace fluxscope {

/// The one-step methods for a nonlinear equation: a whole step along x, then y, then z.
///
/// With a limiter it is LeVeque's wave propagation. The flux is Roe's, and for each of Roe's waves
/// W with the speed s, |s| (1 - |s| dt/h) phi(r) W / 2 besides. Here r = W_upwind . W / W . W.
/// Without one it is Lax and Friedrichs's: the mean flux, less h/dt times half the jump.
class SweepStepper : public Stepper {
public:
    SweepStepper(const Discretisation& discretisation, std::optional<Limiter> limiter);

    void advance(State& state, double dt, int steps) override;

private:
    void sweep(int axis, double dt, std::int64_t begin, std::int64_t end);

    Discretisation m_discretisation;
    std::optional<Limiter> m_limiter;
    std::vector<CellLines> m_lines;
    Cells m_cells;
};

} // namespace fluxscope
