#include "engine/live/initial_ranges.h"

#include "engine/support/errors.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// Empty unless it knows all variables.
LatticeValues referenceAtEnd(const Computation& setup, const Start& start, const Job& job)
try {
    if (!start.reference || setup.equation.physics().isLinear()) {
        return {};
    }
    LatticeValues values = start.reference->at(setup.endTime, job);
    const bool isWhole = std::none_of(
        values.begin(), values.begin() + setup.equation.variableCount(), std::ranges::empty);
    return isWhole ? values : LatticeValues{};
} catch (const InputError&) {
    return {}; // the errors' plot says why
}

} // namespace

std::map<Field, Interval> initialRanges(const Computation& setup, const Start& start,
                                        const Job& job)
{
    const Equation& equation = setup.equation;
    std::vector<std::pair<Field, Interval>> ranges;
    for (const auto& entry : fieldsOf(equation)) {
        if (entry.value.isPointwise()) {
            ranges.emplace_back(entry.value, Interval{INFINITY, -INFINITY});
        }
    }
    const auto include = [&](const Values& named) {
        for (auto& [field, range] : ranges) {
            if (const double value = fieldValue(equation, field, named); std::isfinite(value)) {
                range = {std::min(range.low, value), std::max(range.high, value)};
            }
        }
    };
    for (const Lattice lattice : {Lattice::nodes(), Lattice::averages(equation.dimension())}) {
        start.state.grid().sites(lattice).forEach(
            [&](const Index& site) { include(equation.named(start.state.valuesAt(site))); });
    }
    const LatticeValues end = referenceAtEnd(setup, start, job);
    for (std::size_t n = 0; n < end.front().size(); ++n) {
        Values named{};
        for (int i = 0; i < equation.variableCount(); ++i) {
            named[i] = end[i][n];
        }
        include(named);
    }
    return {ranges.begin(), ranges.end()};
}

} // namespace fluxscope
