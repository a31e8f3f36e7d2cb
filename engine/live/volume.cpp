#include "engine/live/volume.h"

#include "engine/live/site_line.h"
#include "engine/support/parallel.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// What fieldValue() gives at each site. The usual fields go a variable at a time, and read no
/// more of them than they need.
void findField(SiteLine& line, const Equation& equation, Field field, std::span<double> values)
{
    if (field.kind == Field::Variable) {
        std::ranges::copy(line.values(field.variable), values.begin());
    } else if (field.kind == Field::Speed) {
        std::ranges::fill(values, 0);
        for (int variable = 0; variable < equation.variableCount(); ++variable) {
            if (equation.variables()[variable].axis) {
                std::ranges::transform(values, line.values(variable), values.begin(),
                                       [](double sum, double part) { return sum + part * part; });
            }
        }
        std::ranges::transform(values, values.begin(), [](double sum) { return std::sqrt(sum); });
    } else {
        for (std::size_t n = 0; n < values.size(); ++n) {
            Values named{};
            for (int variable = 0; variable < equation.variableCount(); ++variable) {
                named[variable] = line.values(variable)[n];
            }
            values[n] = fieldValue(equation, field, named);
        }
    }
}

} // namespace

Volume sampleVolume(const State& state, const Equation& equation, const Scheme& scheme, Field field)
{
    // All sites of a coarse axis, the nodes of a finer one, and the nearest nodes of a very fine
    // one.
    const Index& cells = state.grid().cells;
    Volume volume;
    std::array<std::vector<int>, maxDimension> sites;
    for (int axis = 0; axis < maxDimension; ++axis) {
        const bool coarse = cells[axis] <= 32;
        const int intervals = coarse ? 2 * cells[axis] : std::min(cells[axis], 100);
        volume.size[axis] = intervals + 1;
        for (int n = 0; n <= intervals; ++n) {
            sites[axis].push_back(
                coarse ? n : 2 * static_cast<int>(std::lround(1.0 * n * cells[axis] / intervals)));
        }
    }
    const Box points{{}, volume.size};
    volume.values.resize(points.size());
    const Box nodes{{}, state.grid().cells + Index{1, 1, 1}, 2};
    const auto sampleRows = [&](std::int64_t begin, std::int64_t end) {
        SiteLine line(state, equation, !scheme.hasPointValues(), 0, sites[0]);
        std::vector<double> values(volume.size[0]);
        for (std::int64_t row = begin; row < end; ++row) {
            const Index n = points.rowStart(row);
            if (volume.size == nodes.count) {
                state.prefetchAfter(nodes, row);
            }
            line.moveTo({0, sites[1][n[1]], sites[2][n[2]]});
            findField(line, equation, field, values);
            std::ranges::transform(values, &volume.values[row * volume.size[0]], [](double value) {
                return std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -1e30, 1e30));
            });
        }
    };
    parallelRanges(points.rowCount(), 50'000 / volume.size[0], sampleRows);
    return volume;
}

} // namespace fluxscope
