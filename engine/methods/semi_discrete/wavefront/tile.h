#pragma once

#include "engine/model/grid.h"

#include <vector>

namespace fluxscope::wavefront {

/// The cells from `begin` up to, but without, `end`.
struct Span {
    int begin = 0;
    int end = 0;

    [[nodiscard]] int size() const { return end - begin; }
    [[nodiscard]] bool holds(int cell) const { return cell >= begin && cell < end; }
};

/// A tile's extent along one axis. Where the axis isn't periodic, site 0 counts as part of a
/// cell -1. On a periodic axis, spans run on beyond the ends.
struct TileAxis {
    int cells = 1;
    Boundary boundary = Boundary::Periodic;
    /// The cells that the tile advances.
    Span own{0, 1};
    /// Those of them that nobody reads after the tile has, so that it can overwrite them.
    Span unshared{0, 1};
    bool isUsed = false;

    /// The cells needed with `stages` stages still to go.
    [[nodiscard]] Span reach(int stages) const;
    [[nodiscard]] bool isBounded() const { return boundary != Boundary::Periodic; }
    [[nodiscard]] int wrapped(int cell) const;
};

/// A box of cells that goes through all stages of a step at once.
struct Tile {
    /// Along the rows, which is x.
    TileAxis along;
    /// From row to row: y in 3-D, and unused in 2-D.
    TileAxis across;
    /// From plane to plane: the last axis.
    TileAxis march;
};

/// Tiles whose working memory fits the cache, in a number that the threads can share evenly.
std::vector<Tile> makeTiles(const Grid& grid, int stages, int threads);

} // namespace fluxscope::wavefront
