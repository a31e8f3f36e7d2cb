#include "engine/measure/energy.h"

#include "engine/support/platform.h"

#include <algorithm>
#include <numeric>

namespace fluxscope {
namespace {

double sumOfSquares(const State& state, Lattice lattice)
{
    const FlushDenormals flush;
    const Box sites = state.grid().sites(lattice);
    // Separate sums that the compiler can keep in vectors: this runs every few steps.
    std::array<double, lineDoubles> sums{};
    for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
        const Index start = sites.rowStart(row);
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            const double* run = &state(variable, start);
            int i = 0;
            for (; i + lineDoubles <= sites.count[0]; i += lineDoubles) {
#pragma GCC unroll 8
                for (int lane = 0; lane < lineDoubles; ++lane) {
                    sums[lane] += run[i + lane] * run[i + lane];
                }
            }
            sums[0] += std::inner_product(run + i, run + sites.count[0], run + i, 0.0);
        }
    }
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
