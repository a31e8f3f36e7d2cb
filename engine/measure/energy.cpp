#include "engine/measure/energy.h"

#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>
#include <numeric>

namespace fluxscope {
namespace {

double sumOverRows(const State& state, const Box& sites)
{
    const FlushDenormals flush;
    // Separate sums that the compiler can keep in vectors: this runs every few steps.
    std::array<double, lineDoubles> sums{};
    for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
        const Index start = sites.rowStart(row);
        // The runs are too short, and too far apart, for the processor to foresee.
        const Index later = sites.rowStart(std::min(row + 4, sites.rowCount() - 1));
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            const double* run = &state(variable, start);
            const double* ahead = &state(variable, later);
            int i = 0;
            for (; i + lineDoubles <= sites.count[0]; i += lineDoubles) {
                __builtin_prefetch(ahead + i, 0, 2);
#pragma GCC unroll 8
                for (int lane = 0; lane < lineDoubles; ++lane) {
                    sums[lane] += run[i + lane] * run[i + lane];
                }
            }
            __builtin_prefetch(ahead + i, 0, 2);
            sums[0] += std::inner_product(run + i, run + sites.count[0], run + i, 0.0);
        }
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// In slabs along the last axis, so that the threads have no say in the order.
double sumOfSquares(const State& state, Lattice lattice)
{
    const Box sites = state.grid().sites(lattice);
    const int axis = sites.count[2] == 1 ? 1 : 2;
    const int layers = sites.count[axis];
    constexpr std::int64_t slabSites = 50'000;
    if (sites.size() < 2 * slabSites) {
        return sumOverRows(state, sites);
    }
    const auto thickness = static_cast<int>(1 + slabSites / (sites.size() / layers));
    std::vector<double> sums((layers + thickness - 1) / thickness);
    parallelEach(static_cast<int>(sums.size()), [&](int n) {
        Box slab = sites;
        slab.first[axis] += sites.step * n * thickness;
        slab.count[axis] = std::min(thickness, layers - n * thickness);
        sums[n] = sumOverRows(state, slab);
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

} // namespace

double energy(const State& state)
{
    return sumOfSquares(state, Lattice::averages(state.grid().dimension));
}

double energyScale(const State& state)
{
    double everywhere = 0;
    for (const Lattice lattice : allLattices(state.grid().dimension)) {
        everywhere += sumOfSquares(state, lattice);
    }
    return std::max({energy(state), 1e-3 * everywhere, 1e-290});
}

} // namespace fluxscope
