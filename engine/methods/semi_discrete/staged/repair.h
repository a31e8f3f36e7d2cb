#pragma once

#include "engine/methods/semi_discrete/staged/bounds.h"
#include "engine/methods/semi_discrete/staged/stage.h"

namespace fluxscope {

/// Falls back to first order where a stage has strayed.
///
///  1. All faces of a cell whose average strays take the local Lax-Friedrichs flux. That changes
///  its
///     neighbours, so it is repeated until no more stray. Both sides of a face see one flux.
///  2. A point that strays, or lies on such a cell, takes a local Lax-Friedrichs step.
///
/// Each round treats a whole set, so the order of the suspects plays no part.
class Repair {
public:
    explicit Repair(const Grid& grid);

    static double bytes(const Grid& grid) { return (1 << grid.dimension) * grid.cellCount(); }

    void mend(Stage& stage, const Bounds& bounds, std::vector<Suspect> suspects);

    /// Sets the entries, in the order of Grid::centres, of the cells on which the last mend() has
    /// replaced a value.
    void markCells(std::vector<bool>& cells) const;

private:
    /// The unknown that a site repeats across a periodic end.
    [[nodiscard]] Index wrapped(Index site) const;
    /// Adds the site to its list, unless it is there already.
    void take(const Index& site);
    /// Adds the cells beside its faces to `neighbours`, but for those that are taken.
    void flattenCell(Stage& stage, const Index& centre, std::vector<Index>& neighbours) const;

    Grid m_grid;
    Box m_sites;
    std::vector<std::uint8_t> m_isTaken;
    std::vector<Index> m_cells;
    std::vector<Index> m_points;
};

} // namespace fluxscope
