#pragma once

#include "engine/model/state.h"

namespace fluxscope {

/// A place along one axis: its cell's first site, and the weights of the cell's three sites there.
struct Spot {
    int firstSite = 0;
    std::array<double, 3> weights{1, 0, 0};

    /// In the value of the cell's parabola; or, if the cells are flat, of its middle.
    /// A coordinate outside the domain is moved to its edge.
    static Spot value(const Grid& grid, int axis, double coordinate, bool flat);
    /// In the derivative. For flat cells, that is the difference across the cell.
    static Spot slope(const Grid& grid, int axis, double coordinate, bool flat);

    [[nodiscard]] double of(const std::array<double, 3>& values) const
    {
        return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
    }
};

/// What the scheme takes the solution to be at a site: in a flat cell, the centre has the average.
double siteValue(const State& state, bool flat, int variable, const Index& site);

/// The same anywhere.
Values reconstructionAt(const State& state, bool flat, const Point& point);

} // namespace fluxscope
