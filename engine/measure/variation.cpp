#include "engine/measure/variation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fluxscope {
namespace {

/// Separate results for neighbouring cells, which the compiler can keep in vectors.
using Lanes = std::array<double, lineDoubles>;

/// Calls visit(lane, i) for i from 0 to count - 1.
template <typename Visitor>
void forEachInLanes(int count, Visitor&& visit)
{
    int i = 0;
    for (; i + lineDoubles <= count; i += lineDoubles) {
#pragma GCC unroll 8
        for (int lane = 0; lane < lineDoubles; ++lane) {
            visit(lane, i + lane);
        }
    }
    for (; i < count; ++i) {
        visit(0, i);
    }
}

/// The sum of |a - b| over two runs.
double distanceBetween(const double* a, const double* b, int count)
{
    Lanes sums{};
    forEachInLanes(count, [&](int lane, int i) { sums[lane] += std::abs(a[i] - b[i]); });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

void widenToRun(double& least, double& greatest, const double* run, int count)
{
    Lanes lows;
    Lanes highs;
    lows.fill(least);
    highs.fill(greatest);
    forEachInLanes(count, [&](int lane, int i) {
        lows[lane] = std::min(lows[lane], run[i]);
        highs[lane] = std::max(highs[lane], run[i]);
    });
    least = std::ranges::min(lows);
    greatest = std::ranges::max(highs);
}

/// The part of the total variation at the upper faces of the row of cells that begins at `start`.
template <typename Rows>
double variationAboveRow(const Grid& grid, const Rows& rowAt, int variable, const Index& start)
{
    const auto area = [&](int axis) {
        return grid.width((axis + 1) % 3) * grid.width((axis + 2) % 3);
    };
    const auto wraps = [&](int axis) { return grid.boundary[axis] == Boundary::Periodic; };
    const int count = grid.cells[0];
    const double* run = rowAt(variable, start);
    double sum = area(0) * (distanceBetween(run, run + 1, count - 1) +
                            (wraps(0) ? std::abs(run[0] - run[count - 1]) : 0));
    for (int axis = 1; axis < grid.dimension; ++axis) {
        Index next = start;
        next[axis] = (start[axis] + 2) % (2 * grid.cells[axis]);
        if (next[axis] > start[axis] || wraps(axis)) {
            sum += area(axis) * distanceBetween(run, rowAt(variable, next), count);
        }
    }
    return sum;
}

/// rowAt(variable, first centre) points to a row of averages, and begin(row) comes before each row.
template <typename Rows, typename Begin>
Variation variationOfRows(const Grid& grid, int variableCount, const Rows& rowAt,
                          const Begin& begin)
{
    const Box centres = grid.centres();
    Variation result;
    auto& [total, least, greatest] = result;
    for (int variable = 0; variable < variableCount; ++variable) {
        least[variable] = greatest[variable] = *rowAt(variable, centres.first);
    }
    for (std::int64_t row = 0; row < centres.rowCount(); ++row) {
        begin(row);
        const Index start = centres.rowStart(row);
        for (int variable = 0; variable < variableCount; ++variable) {
            total[variable] += variationAboveRow(grid, rowAt, variable, start);
            widenToRun(least[variable], greatest[variable], rowAt(variable, start),
                       centres.count[0]);
        }
    }
    // A comparison passes over NaN, and a sum doesn't.
    for (int variable = 0; variable < variableCount; ++variable) {
        if (std::isnan(total[variable])) {
            least[variable] = greatest[variable] = NAN;
        }
    }
    return result;
}

} // namespace

Variation variationOf(const State& state)
{
    const Box centres = state.grid().centres();
    return variationOfRows(
        state.grid(), state.variableCount(),
        [&](int variable, const Index& start) { return &state(variable, start); },
        [&](std::int64_t row) {
            // The row above along z is the one that is new.
            state.prefetchAfter(centres, row + (centres.count[2] > 1 ? centres.count[1] : 0));
        });
}

Variation variationOf(const LatticeValues& averages, int variableCount, const Grid& grid)
{
    return variationOfRows(
        grid, variableCount,
        [&, centres = grid.centres()](int variable, const Index& start) {
            return &averages[variable][centres.positionOf(start)];
        },
        [](std::int64_t) {});
}

} // namespace fluxscope
