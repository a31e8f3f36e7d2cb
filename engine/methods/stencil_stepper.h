#pragma once

#include "engine/methods/stencil.h"
#include "engine/methods/stepper.h"

#include <vector>

namespace fluxscope {

/// One stage of a step:  result = base + factor * E source.  The result may be the base.
struct StencilStage {
    const Stencil& stencil;
    double factor;
    const State& source;
    const State& base;
    State& result;
};

/// Computes a stage at all unknowns.
using Sweep = void (*)(const StencilStage&);

/// The readable sweep, against which all tuned code is tested.
void referenceSweep(const StencilStage& stage);

/// Steps any scheme from its stencils, with one sweep over the grid per stage.
///
/// A stencil is linear, so all Runge-Kutta methods of one order agree. This uses the nested form,
/// which for third order is  q - dt E (q - dt/2 E (q - dt/3 E q)),  and is wrong for any other.
class StencilStepper : public Stepper {
public:
    StencilStepper(const Discretisation& discretisation, Sweep sweep);

    static double bytes(const Discretisation& discretisation);

    void advance(State& state, double dt, int steps) override;

private:
    void prepare(double dt);
    void apply(const Stencil& stencil, State& state, double dt);

    Discretisation m_discretisation;
    Sweep m_sweep;
    std::vector<Stencil> m_stencils;
    double m_stencilDt = 0;
    std::vector<State> m_stages;
    /// The state with more ghosts, for stencils that reach beyond one cell.
    std::optional<State> m_widened;
};

} // namespace fluxscope
