#pragma once

#include "engine/model/grid.h"
#include "engine/model/values.h"
#include "engine/support/aligned_vector.h"
#include "engine/support/expect.h"

#include <cstddef>

namespace fluxscope {

/// The unknowns on a grid's half-cell lattice, with ghost cells around. With one of them,
/// the sites run from -2 to 2N+2.
///
/// The sites of one variable and lattice along x lie side by side, in a *run*, so that kernels
/// can load them as vectors. The runs of all variables at one (y, z) follow each other:
///
///     [z site][y site][variable][mid-cell in x?][owning cell in x]
///
/// Each run's entry for cell 0 starts a cache line.
class State {
public:
    State() = default;
    /// All zero.
    State(const Grid& grid, int variableCount, int ghostCells = 1);

    /// What such a state takes in memory.
    static double bytes(const Grid& grid, int variableCount, int ghostCells = 1);

    [[nodiscard]] const Grid& grid() const { return m_grid; }
    [[nodiscard]] int variableCount() const { return m_variableCount; }
    [[nodiscard]] int ghostSites() const { return 2 * m_ghostCells; }

    /// From a site's entry for one variable to that for the next.
    [[nodiscard]] std::ptrdiff_t variableStride() const { return 2 * m_pitch; }

    /// Moving a site by whole cells changes this by an amount that depends on the move alone.
    [[nodiscard]] std::ptrdiff_t address(int variable, const Index& site) const
    {
        if constexpr (checksInnerLoops) {
            expect(variable >= 0 && variable < m_variableCount && m_sites.holds(site),
                   "a site lies in the state");
        }
        return m_origin + site[2] * m_planeStride + site[1] * m_rowStride +
               (2 * variable + (site[0] & 1)) * m_pitch + owningCell(site[0]);
    }

    double& operator()(int variable, const Index& site) { return m_data[address(variable, site)]; }
    const double& operator()(int variable, const Index& site) const
    {
        return m_data[address(variable, site)];
    }

    [[nodiscard]] Values valuesAt(const Index& site) const;

    /// For a loop over the rows of one lattice's sites: asks the memory for a later row. In 3-D
    /// the runs are too short, and too far apart, for the processor to foresee.
    void prefetchAfter(const Box& sites, std::int64_t row) const;

    /// Takes the sites from 0 to 2N of a state with the same cells and variables, and any ghosts.
    void copySites(const State& other);

    /// The other must have the same cells, variables and ghosts.
    State& operator+=(const State& other);

    double* data() { return m_data.data(); }
    [[nodiscard]] const double* data() const { return m_data.data(); }

    /// The reconstruction at a site: the point value, or at a cell's centre the value that makes
    /// the cell's Simpson sum equal its average.
    [[nodiscard]] double pointValue(int variable, const Index& site) const;

private:
    Grid m_grid;
    int m_variableCount = 0;
    int m_ghostCells = 0;
    /// Ghosts included.
    Box m_sites;
    std::ptrdiff_t m_pitch = 0;
    std::ptrdiff_t m_rowStride = 0;
    std::ptrdiff_t m_planeStride = 0;
    std::ptrdiff_t m_origin = 0;
    AlignedVector m_data;
};

} // namespace fluxscope
