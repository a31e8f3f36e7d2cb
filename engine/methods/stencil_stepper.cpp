#include "engine/methods/stencil_stepper.h"

#include "engine/methods/boundaries.h"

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

void referenceSweep(const StencilStage& stage)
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
      m_stages(stageStateCount(discretisation.scheme))
{
    prepare(discretisation.timeStep());
}

/// The reach may depend on the step, since taps vanish at whole CFL numbers.
void StencilStepper::prepare(double dt)
{
    m_stencils = sweepsOf(m_discretisation, dt);
    m_stencilDt = dt;
    const int reach = reachOf(m_stencils);
    if (2 * reach > m_stages.front().ghostSites()) {
        const auto blank = [&] {
            return State(m_discretisation.grid, m_discretisation.equation.variableCount(), reach);
        };
        std::ranges::generate(m_stages, blank);
        m_widened = reach > 1 ? std::optional(blank()) : std::nullopt;
    }
}

double StencilStepper::bytes(const Discretisation& d)
{
    // Stencils with point values take too long to make for an estimate, and reach one cell.
    const int reach = d.scheme.hasPointValues() ? 1 : reachOf(sweepsOf(d, d.timeStep()));
    return (stageStateCount(d.scheme) + (reach > 1 ? 1 : 0)) *
           State::bytes(d.grid, d.equation.variableCount(), reach);
}

void StencilStepper::advance(State& state, double dt, int steps)
{
    if (!m_discretisation.scheme.method->hasIntegrator && dt != m_stencilDt) {
        prepare(dt);
    }
    State& advanced = m_widened ? *m_widened : state;
    expect(advanced.ghostSites() == m_stages.front().ghostSites(), "a state has one ghost cell");
    if (m_widened) {
        advanced.copySites(state);
        applyBoundaries(advanced, m_discretisation);
    }
    for (int step = 0; step < steps; ++step) {
        for (const Stencil& stencil : m_stencils) {
            apply(stencil, advanced, dt);
        }
    }
    if (m_widened) {
        state.copySites(advanced);
        applyBoundaries(state, m_discretisation);
    }
}

void StencilStepper::apply(const Stencil& stencil, State& state, double dt)
{
    const int stageCount = m_discretisation.scheme.stageCount();
    const State* source = &state;
    for (int remaining = stageCount; remaining > 0; --remaining) {
        const bool inPlace = remaining == 1 && stageCount > 1;
        State& result = inPlace ? state : m_stages[remaining % m_stages.size()];
        m_sweep({stencil, -dt / remaining, *source, state, result});
        applyBoundaries(result, m_discretisation);
        source = &result;
    }
    if (stageCount == 1) {
        std::swap(state, m_stages.front());
    }
}

} // namespace fluxscope
