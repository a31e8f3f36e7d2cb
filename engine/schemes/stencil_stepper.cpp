#include "engine/schemes/stencil_stepper.h"

#include "engine/schemes/boundaries.h"

#include <algorithm>
#include <utility>

namespace fluxscope {
namespace {

/// The last stage overwrites the state, unless it is also the first and still reads it.
int stageStateCount(const Scheme& scheme)
{
    return std::clamp(scheme.stageCount() - 1, 1, 2);
}

} // namespace

void referenceSweep(const Stage& stage)
{
    const Grid& grid = stage.source.grid();
    for (const Stencil::Row& row : stage.stencil.rows) {
        const Index home = row.lattice.homeSite(grid.dimension);
        grid.sites(row.lattice).forEach([&](const Index& site) {
            const Index shift{site[0] - home[0], site[1] - home[1], site[2] - home[2]};
            double sum = 0;
            for (const Tap& tap : row.taps) {
                sum += tap.weight * stage.source(tap.variable, tap.site + shift);
            }
            stage.result(row.variable, site) = stage.base(row.variable, site) + stage.factor * sum;
        });
    }
}

StencilStepper::StencilStepper(const Discretisation& discretisation, Sweep sweep)
    : m_discretisation(discretisation), m_sweep(sweep),
      m_stencil(evolutionStencil(discretisation, discretisation.timeStep())),
      m_stencilDt(discretisation.timeStep())
{
    for (int i = 0; i < stageStateCount(discretisation.scheme); ++i) {
        m_stages.emplace_back(discretisation.grid, discretisation.equation.variableCount());
    }
}

double StencilStepper::bytes(const Discretisation& discretisation)
{
    return stageStateCount(discretisation.scheme) *
           State::bytes(discretisation.grid, discretisation.equation.variableCount());
}

void StencilStepper::advance(State& state, double dt, int steps)
{
    if (!m_discretisation.scheme.isMethodOfLines() && dt != m_stencilDt) {
        m_stencil = evolutionStencil(m_discretisation, dt);
        m_stencilDt = dt;
    }
    const int stageCount = m_discretisation.scheme.stageCount();
    for (int step = 0; step < steps; ++step) {
        const State* source = &state;
        for (int remaining = stageCount; remaining > 0; --remaining) {
            const bool inPlace = remaining == 1 && stageCount > 1;
            State& result = inPlace ? state : m_stages[remaining % m_stages.size()];
            m_sweep({m_stencil, -dt / remaining, *source, state, result});
            applyBoundaries(result, m_discretisation);
            source = &result;
        }
        if (stageCount == 1) {
            std::swap(state, m_stages.front());
        }
    }
}

} // namespace fluxscope
