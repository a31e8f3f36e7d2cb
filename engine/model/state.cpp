#include "engine/model/state.h"

#include <algorithm>
#include <functional>

namespace fluxscope {
namespace {

/// Cells -2 to N. The two below cell 0 lie at the end of the cache line before.
int runPitch(const Grid& grid)
{
    return roundUpToLine(grid.cells[0] + 3);
}

int ghostsAlong(const Grid& grid, int axis)
{
    return axis < grid.dimension ? State::ghostSites : 0;
}

int layerCount(const Grid& grid, int axis)
{
    return grid.allSites().count[axis] + 2 * ghostsAlong(grid, axis);
}

} // namespace

State::State(const Grid& grid, int variableCount)
    : m_grid(grid), m_variableCount(variableCount), m_pitch(runPitch(grid)),
      m_rowStride(m_pitch * 2 * variableCount), m_planeStride(m_rowStride * layerCount(grid, 1)),
      m_origin(lineDoubles + ghostsAlong(grid, 1) * m_rowStride +
               ghostsAlong(grid, 2) * m_planeStride),
      // A spare line at each end lets kernels load whole vectors across the first and last run.
      m_data(lineDoubles + m_planeStride * layerCount(grid, 2) + lineDoubles)
{
}

double State::bytes(const Grid& grid, int variableCount)
{
    return 2.0 * sizeof(double) * variableCount * runPitch(grid) * layerCount(grid, 1) *
           layerCount(grid, 2);
}

State& State::operator+=(const State& other)
{
    std::ranges::transform(m_data, other.m_data, m_data.begin(), std::plus{});
    return *this;
}

double State::pointValue(int variable, const Index& site) const
{
    const int dimension = m_grid.dimension;
    double value = (*this)(variable, site);
    if (Lattice::of(site) != Lattice::averages(dimension)) {
        return value;
    }
    Box::cube(dimension, -1, 1).forEach([&](const Index& offset) {
        if (offset != Index{}) {
            value -= simpsonWeight(offset, dimension) * (*this)(variable, site + offset);
        }
    });
    return value / simpsonWeight({}, dimension);
}

} // namespace fluxscope
