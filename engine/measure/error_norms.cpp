#include "engine/measure/error_norms.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

Errors measureErrors(const State& state, const Reference& reference, double time, const Job& job)
{
    const LatticeValues exact = reference.at(time, job);
    const Box sites = state.grid().sites(reference.lattice());
    Errors errors;
    for (int variable = 0; variable < state.variableCount(); ++variable) {
        if (exact[variable].empty()) {
            continue;
        }
        Norms sums;
        const double* expected = exact[variable].data();
        for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
            const double* run = &state(variable, sites.rowStart(row));
            for (int i = 0; i < sites.count[0]; ++i) {
                const double error = std::abs(run[i] - *expected++);
                sums.l1 += error;
                sums.l2 += error * error;
                sums.max = std::max(sums.max, error);
            }
        }
        const auto count = static_cast<double>(sites.size());
        // std::max passes over a NaN, but the sum keeps it.
        errors[variable] = Norms{sums.l1 / count, std::sqrt(sums.l2 / count),
                                 std::isnan(sums.l1) ? sums.l1 : sums.max};
    }
    return errors;
}

} // namespace fluxscope
