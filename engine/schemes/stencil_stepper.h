#pragma once

#include "engine/schemes/stencil.h"
#include "engine/schemes/stepper.h"

#include <vector>

namespace fluxscope {

/// One stage of a step:  result = base + factor * E source.  The result may be the base.
struct Stage {
    const Stencil& stencil;
    double factor;
    const State& source;
    const State& base;
    State& result;
};

/// Computes a stage at all unknowns.
using Sweep = void (*)(const Stage&);

/// The readable sweep, against which all tuned code is tested.
void referenceSweep(const Stage& stage);

/// Steps any scheme from its stencil, with one sweep over the grid per stage.
class StencilStepper : public Stepper {
public:
    StencilStepper(const Discretisation& discretisation, Sweep sweep);

    static double bytes(const Discretisation& discretisation);

    void advance(State& state, double dt, int steps) override;

private:
    Discretisation m_discretisation;
    Sweep m_sweep;
    Stencil m_stencil;
    double m_stencilDt;
    std::vector<State> m_stages;
};

} // namespace fluxscope
