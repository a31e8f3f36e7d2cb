#include "engine/measure/energy.h"

#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>
#include <numeric>

namespace fluxscope {
namespace {

double sumOverPlane(const State& state, const Box& sites)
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

/// Plane by plane, so that the threads have no say in the order.
double sumOfSquares(const State& state, Lattice lattice)
{
    const Box sites = state.grid().sites(lattice);
    if (sites.count[2] == 1) {
        return sumOverPlane(state, sites);
    }
    std::vector<double> sums(sites.count[2]);
    const std::int64_t grain = 1 + 50'000 / (sites.size() / sites.count[2]);
    parallelRanges(sites.count[2], grain, [&](std::int64_t begin, std::int64_t end) {
        Box plane = sites;
        plane.count[2] = 1;
        for (std::int64_t z = begin; z < end; ++z) {
            plane.first[2] = sites.first[2] + sites.step * static_cast<int>(z);
            sums[z] = sumOverPlane(state, plane);
        }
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
