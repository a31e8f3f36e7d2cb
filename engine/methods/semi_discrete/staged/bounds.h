#pragma once

#include "engine/methods/semi_discrete/staged/run_kernels.h"

namespace fluxscope {

struct Suspect {
    Index site;
    int quantity;
    Verdict verdict;
};

/// Tells which values of a forward-Euler step *stray*. A watched quantity strays if it leaves the
/// range of its old values within two sites along every axis, widened a little, unless
///
///   - that range is a small share of its size, as in slow flow, or
///   - the old values are smooth there, as at the crest of a wave.
///
/// One that must be positive always strays if it falls below half that range's lower end.
///
/// Between two begin()s, threads may work at once on different sites.
class Bounds {
public:
    /// The rows must outlive it.
    Bounds(const Grid& grid, const RowPhysics& rows);

    /// The source has the old values, and must last until the next call.
    void begin(const State& source);
    /// Takes the old values of these cells. A site needs those of its own cell and the ones around,
    /// ghosts included.
    void prepare(const Segment& cells);

    /// Adds the values of these new states that leave their ranges.
    void findSuspects(const Segment& sites, ConstRun states, std::vector<Suspect>& suspects) const;
    /// It looks further afield, so all cells must have been prepared.
    [[nodiscard]] bool strays(const Suspect& suspect) const
    {
        return suspect.verdict == Verdict::Inadmissible ||
               !isSmoothAt(suspect.quantity, suspect.site);
    }
    /// The entries of those states that aren't finite, or not positive where they must be.
    [[nodiscard]] std::vector<int> inadmissible(ConstRun states, int count) const;

private:
    /// Of the old values along the axes, by whole cells: the largest differences of each order.
    struct Differences {
        double first = 0;
        double second = 0;
        double third = 0;
    };

    [[nodiscard]] const double& oldAt(int quantity, const Index& site) const
    {
        const int derived = quantity - m_watch.storedCount;
        return derived < 0 ? (*m_source)(quantity, site) : m_derived(derived, site);
    }
    void widenToDifferences(Differences& largest, int quantity, const Index& site) const;
    [[nodiscard]] bool isSmoothAt(int quantity, const Index& site) const;

    Grid m_grid;
    const RowPhysics& m_rows;
    const RunKernels& m_kernels;
    Watch m_watch;
    /// The old values of those that aren't stored.
    State m_derived;
    const State* m_source = nullptr;
    Leeway m_leeway;
    /// In the source and in m_derived: for sites on the cells' boundaries along x, and mid-cell.
    std::array<std::array<Vicinity, 2>, 2> m_vicinities;
};

} // namespace fluxscope
