#include "engine/methods/semi_discrete/wavefront/wavefront_stepper.h"

#include "engine/equations/acoustics.h"
#include "engine/methods/boundaries.h"
#include "engine/methods/semi_discrete/semi_discrete.h"
#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>
#include <atomic>

namespace fluxscope {
namespace {

/// Small grids are not worth waking a thread for.
int threadsFor(const Grid& grid)
{
    const double cellsPerThread = grid.dimension == 2 ? 8000 : 2000;
    return static_cast<int>(
        std::clamp(grid.cellCount() / cellsPerThread, 1.0, 1.0 * threadCount()));
}

} // namespace

bool WavefrontStepper::handles(const Discretisation& d)
{
    // The kernels know V as none, or a blend of acoustics' |J| with c I. Any other takes the plain
    // path, as does a single stage, which would overwrite values that it still reads.
    const std::optional<double> c = soundSpeedOf(d.equation);
    if (!c || d.grid.dimension == 1 || d.scheme.stageCount() == 1 ||
        d.scheme.method != &semiDiscrete()) {
        return false;
    }
    const Split& split = d.scheme.split;
    for (int axis = 0; axis < d.grid.dimension; ++axis) {
        SmallMatrix known{};
        for (int i = 0; i <= d.grid.dimension && !split.isCentral; ++i) {
            known[i][i] = i == axis || i == d.grid.dimension ? *c : split.blend * *c;
        }
        if (d.viscosity(axis) != known) {
            return false;
        }
    }
    return true;
}

double WavefrontStepper::bytes(const Discretisation& d)
{
    // Mostly the values held back at the tiles' edges, which are at most this share of the state.
    const bool plane = d.grid.dimension == 2;
    return (plane ? 0.1 : 0.5) * State::bytes(d.grid, d.equation.variableCount()) +
           threadsFor(d.grid) * (plane ? 5e5 : 1.5e7);
}

WavefrontStepper::WavefrontStepper(const Discretisation& discretisation)
    : m_discretisation(discretisation),
      m_tiles(wavefront::makeTiles(discretisation.grid, discretisation.scheme.stageCount(),
                                   threadsFor(discretisation.grid))),
      m_heldBack(m_tiles.size())
{
    expect(handles(discretisation), "the tuned stepper gets only what it handles");
    std::size_t size = 0;
    for (const wavefront::Tile& tile : m_tiles) {
        size = std::max(size, scratchSize(tile, discretisation.grid.dimension,
                                          discretisation.scheme.stageCount()));
    }
    m_scratch.assign(std::min<std::size_t>(m_tiles.size(), threadsFor(discretisation.grid)),
                     AlignedVector(size));
}

void WavefrontStepper::advance(State& state, double dt, int steps)
{
    const wavefront::StepPlan plan = wavefront::planStep(m_discretisation, state, dt);
    const auto forEachTile = [&](const auto& work) {
        std::atomic<std::size_t> next = 0;
        parallelEach(static_cast<int>(m_scratch.size()), [&](int thread) {
            const FlushDenormals flush;
            for (std::size_t tile = next++; tile < m_tiles.size(); tile = next++) {
                work(tile, m_scratch[thread].data());
            }
        });
    };
    for (int step = 0; step < steps; ++step) {
        forEachTile([&](std::size_t tile, double* scratch) {
            sweepTile(plan, m_tiles[tile], state, scratch, m_heldBack[tile]);
        });
        forEachTile([&](std::size_t tile, double*) {
            m_heldBack[tile].writeTo(state, plan.shape, plan.offsets);
        });
    }
    applyBoundaries(state, m_discretisation);
}

} // namespace fluxscope
