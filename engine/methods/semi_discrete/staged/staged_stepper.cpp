#include "engine/methods/semi_discrete/staged/staged_stepper.h"

#include "engine/methods/boundaries.h"

#include <mutex>

namespace fluxscope {
namespace {

int stageStateCount(const Scheme& scheme)
{
    return std::array{1, 2, 2, 3}.at(scheme.stageCount() - 1);
}

} // namespace

StagedStepper::StagedStepper(const Discretisation& discretisation, const RowPhysics& rows,
                             bool isLimited)
    : m_discretisation(discretisation), m_stage(discretisation, rows)
{
    const Grid& grid = discretisation.grid;
    expect(!isLimited || discretisation.scheme.integrator != Integrator::Rk4,
           "a limited step is a mean of forward-Euler steps");
    if (isLimited) {
        m_limiting.emplace(Limiting{{grid, rows}, Repair(grid)});
    }
    for (int n = 0; n < stageStateCount(discretisation.scheme); ++n) {
        m_stages.emplace_back(grid, discretisation.equation.variableCount());
    }
}

double StagedStepper::bytes(const Discretisation& discretisation, int variables,
                            const std::optional<Watch>& watch)
{
    const Grid& grid = discretisation.grid;
    return stageStateCount(discretisation.scheme) * State::bytes(grid, variables) +
           Stage::bytes(grid, variables) +
           (watch ? State::bytes(grid, watch->count - watch->storedCount) + Repair::bytes(grid)
                  : 0);
}

void StagedStepper::advance(State& state, double dt, int steps)
{
    expect(state.grid() == m_discretisation.grid &&
               state.ghostSites() == m_stages.front().ghostSites(),
           "the state is one of this discretisation");
    for (int n = 0; n < steps; ++n) {
        std::swap(state, step(state, dt, nullptr));
    }
}

std::vector<bool> StagedStepper::limitedCells(const State& state, double dt)
{
    std::vector<bool> marks;
    if (m_limiting) {
        marks.resize(m_discretisation.grid.centres().size());
        step(state, dt, &marks);
    }
    return marks;
}

State& StagedStepper::step(const State& state, double dt, std::vector<bool>* marks)
{
    const int stages = m_discretisation.scheme.stageCount();
    if (m_discretisation.scheme.integrator == Integrator::Rk4) {
        return classicalStep(state, dt);
    }
    for (int stage = 0; stage < stages; ++stage) {
        const double share = strongStabilityShare(stages, stage);
        takeStage({&state,
                   stage == 0 ? &state : &m_stages[(stage - 1) % 2],
                   &m_stages[stage % 2],
                   {share, share},
                   dt});
        if (marks != nullptr) {
            m_limiting->repair.markCells(*marks);
        }
    }
    return m_stages[(stages - 1) % 2];
}

/// With the stages a, b and c, the step ends at  q + ((a - q) + 2 (b - q) + (c - q))/3 + dt/6 c'.
State& StagedStepper::classicalStep(const State& state, double dt)
{
    State& a = m_stages[0];
    State& b = m_stages[1];
    State& c = m_stages[2];
    takeStage({&state, &state, &a, {0, 0.5}, dt});
    takeStage({&state, &a, &b, {0, 0.5}, dt});
    takeStage({&state, &b, &c, {0, 1}, dt});
    for (const Lattice lattice : m_discretisation.lattices()) {
        const Segments segments(m_discretisation.grid.sites(lattice));
        segments.share([&](std::int64_t begin, std::int64_t end) {
            for (std::int64_t n = begin; n < end; ++n) {
                const auto [start, count] = segments[n];
                for (int variable = 0; variable < state.variableCount(); ++variable) {
                    const std::ptrdiff_t first = state.address(variable, start);
                    for (std::ptrdiff_t i = first; i < first + count; ++i) {
                        const double q = state.data()[i];
                        a.data()[i] =
                            q + ((a.data()[i] - q) + 2 * (b.data()[i] - q) + (c.data()[i] - q)) / 3;
                    }
                }
            }
        });
    }
    takeStage({&a, &c, &b, {0, 1.0 / 6}, dt});
    return b;
}

void StagedStepper::takeStage(const Stage::Task& task)
{
    const Grid& grid = m_discretisation.grid;
    m_stage.begin(task);
    if (m_limiting) {
        m_limiting->bounds.begin(*task.source);
    }
    std::mutex mutex;
    std::vector<Suspect> suspects;
    const auto prepare = [&](const Segment& cells) {
        for (const Segment& part : withGhosts(cells, grid)) {
            if (part.count == 0) {
                continue;
            }
            if (m_limiting) {
                m_limiting->bounds.prepare(part);
            }
            m_stage.prepare(part);
        }
    };
    const auto update = [&](const Segment& cells) {
        std::vector<Suspect> found;
        for (int lattice = 0; lattice < 1 << grid.dimension; ++lattice) {
            const Segment sites = unknownsOf(cells, {lattice}, grid);
            if (sites.count == 0) {
                continue;
            }
            const ConstRun states = m_stage.update(sites);
            if (m_limiting) {
                m_limiting->bounds.findSuspects(sites, states, found);
            }
        }
        if (!found.empty()) {
            const std::lock_guard lock(mutex);
            suspects.insert(suspects.end(), found.begin(), found.end());
        }
    };
    Segments(cellRows(grid)).pipe(prepare, update);
    if (m_limiting) {
        m_limiting->repair.mend(m_stage, m_limiting->bounds, std::move(suspects));
    }
    applyBoundaries(*task.result, m_discretisation);
}

} // namespace fluxscope
