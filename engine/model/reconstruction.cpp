#include "engine/model/reconstruction.h"

#include <algorithm>

namespace fluxscope {
namespace {

/// The cell that holds a coordinate, and how far into it that lies, from 0 to 1.
std::pair<int, double> cellAt(const Grid& grid, int axis, double coordinate)
{
    const double cells =
        std::clamp((coordinate - grid.lower[axis]) / grid.width(axis), 0.0, 1.0 * grid.cells[axis]);
    const int cell = std::min(static_cast<int>(cells), grid.cells[axis] - 1);
    return {cell, cells - cell};
}

} // namespace

Spot Spot::value(const Grid& grid, int axis, double coordinate, bool flat)
{
    if (axis >= grid.dimension) {
        return {};
    }
    const auto [cell, xi] = cellAt(grid, axis, coordinate);
    return {2 * cell, parabolaWeights(flat ? 0.5 : xi)};
}

Spot Spot::slope(const Grid& grid, int axis, double coordinate, bool flat)
{
    if (axis >= grid.dimension) {
        return {0, {}};
    }
    const auto [cell, xi] = cellAt(grid, axis, coordinate);
    Spot spot{2 * cell, parabolaSlopes(flat ? 0.5 : xi)};
    for (double& weight : spot.weights) {
        weight /= grid.width(axis);
    }
    return spot;
}

double siteValue(const State& state, bool flat, int variable, const Index& site)
{
    return flat ? state(variable, site) : state.pointValue(variable, site);
}

Values reconstructionAt(const State& state, bool flat, const Point& point)
{
    const auto along = [&](int axis) { return Spot::value(state.grid(), axis, point[axis], flat); };
    const std::array spots{along(0), along(1), along(2)};
    const Index corner{spots[0].firstSite, spots[1].firstSite, spots[2].firstSite};
    Values values{};
    Box::cube(state.grid().dimension, 0, 2).forEach([&](const Index& n) {
        const double weight =
            spots[0].weights[n[0]] * spots[1].weights[n[1]] * spots[2].weights[n[2]];
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            values[variable] += weight * siteValue(state, flat, variable, corner + n);
        }
    });
    return values;
}

} // namespace fluxscope
