#include "engine/model/state.h"

#include <algorithm>
#include <functional>

namespace fluxscope {
namespace {

/// The cells below cell 0 lie at the end of the run before.
int runPitch(const Grid& grid, int ghostCells)
{
    return roundUpToLine(grid.cells[0] + 2 * ghostCells + 1);
}

Box sitesWithGhosts(const Grid& grid, int ghostCells)
{
    Box sites = grid.allSites();
    for (int axis = 0; axis < grid.dimension; ++axis) {
        sites.first[axis] -= 2 * ghostCells;
        sites.count[axis] += 4 * ghostCells;
    }
    return sites;
}

/// From the place of a cell's average, with the distances to the next run, row and plane.
template <int Dim>
double centreValue(const double* average, std::ptrdiff_t run, std::ptrdiff_t row,
                   std::ptrdiff_t plane)
{
    constexpr int reachY = Dim > 1 ? 1 : 0;
    constexpr int reachZ = Dim > 2 ? 1 : 0;
    double value = *average;
#pragma GCC unroll 3
    for (int z = -reachZ; z <= reachZ; ++z) {
#pragma GCC unroll 3
        for (int y = -reachY; y <= reachY; ++y) {
            const double* middle = average + z * plane + y * row;
            const double* upper = middle - run;
            value -= simpsonWeight({-1, y, z}, Dim) * upper[-1];
            value -= y == 0 && z == 0 ? 0 : simpsonWeight({0, y, z}, Dim) * *middle;
            value -= simpsonWeight({1, y, z}, Dim) * *upper;
        }
    }
    return value / simpsonWeight({}, Dim);
}

} // namespace

State::State(const Grid& grid, int variableCount, int ghostCells)
    : m_grid(grid), m_variableCount(variableCount), m_ghostCells(ghostCells),
      m_sites(sitesWithGhosts(grid, ghostCells)), m_pitch(runPitch(grid, ghostCells)),
      m_rowStride(m_pitch * 2 * variableCount), m_planeStride(m_rowStride * m_sites.count[1]),
      m_origin(roundUpToLine(ghostCells + 1) - m_sites.first[1] * m_rowStride -
               m_sites.first[2] * m_planeStride),
      // A spare line at each end lets kernels load whole vectors across the first and last run.
      m_data(roundUpToLine(ghostCells + 1) + m_planeStride * m_sites.count[2] + lineDoubles)
{
    expect(variableCount <= maxVariables && ghostCells >= 1,
           "a state has ghosts, and few variables");
}

double State::bytes(const Grid& grid, int variableCount, int ghostCells)
{
    const Index layers = sitesWithGhosts(grid, ghostCells).count;
    return 2.0 * sizeof(double) * variableCount * runPitch(grid, ghostCells) * layers[1] *
           layers[2];
}

Values State::valuesAt(const Index& site) const
{
    Values values{};
    for (int variable = 0; variable < m_variableCount; ++variable) {
        values[variable] = (*this)(variable, site);
    }
    return values;
}

void State::prefetchAfter(const Box& sites, std::int64_t row) const
{
    constexpr int rowsAhead = 4;
    constexpr int longRun = 512;
    if (row + rowsAhead >= sites.rowCount() || sites.count[0] > longRun) {
        return;
    }
    const double* run = &(*this)(0, sites.rowStart(row + rowsAhead));
    for (int variable = 0; variable < m_variableCount; ++variable) {
        for (int i = 0; i < sites.count[0]; i += lineDoubles) {
            __builtin_prefetch(run + variable * variableStride() + i, 0, 2);
        }
    }
}

void State::copySites(const State& other)
{
    expect(other.m_grid.cells == m_grid.cells && other.m_variableCount == m_variableCount,
           "the states are alike");
    const Box sites = m_grid.allSites();
    for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
        for (int run = 0; run < 2 * m_variableCount; ++run) {
            const Index start = shifted(sites.rowStart(row), 0, run % 2);
            std::copy_n(&other(run / 2, start), m_grid.cells[0] + 1 - run % 2,
                        &(*this)(run / 2, start));
        }
    }
}

State& State::operator+=(const State& other)
{
    expect(other.m_grid.cells == m_grid.cells && other.m_data.size() == m_data.size(),
           "the states are alike");
    std::ranges::transform(m_data, other.m_data, m_data.begin(), std::plus{});
    return *this;
}

double State::pointValue(int variable, const Index& site) const
{
    const double* here = &(*this)(variable, site);
    if (!isMidCell(site[0]) || Lattice::of(site) != Lattice::averages(m_grid.dimension)) {
        return *here;
    }
    constexpr std::array byDimension{centreValue<1>, centreValue<2>, centreValue<3>};
    return byDimension.at(m_grid.dimension - 1)(here, m_pitch, m_rowStride, m_planeStride);
}

} // namespace fluxscope
