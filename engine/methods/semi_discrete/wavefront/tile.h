#pragma once

#include "engine/model/grid.h"
#include "engine/support/platform_caches.h"

#include <array>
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
    /// Those whose parts make up these: on a point between two cells, the upper one has a say.
    [[nodiscard]] Span contributors(int stages) const;
    [[nodiscard]] bool isBounded() const { return boundary != Boundary::Periodic; }
    [[nodiscard]] int wrapped(int cell) const;
};

/// A box of cells that goes through all stages of a step, or of a few, at once.
struct Tile {
    /// Along the rows, which is x.
    TileAxis along;
    /// From row to row: y in 3-D, and unused in 2-D.
    TileAxis across;
    /// From plane to plane: the last axis.
    TileAxis march;
    /// How many planes move on together, each a row behind the one before. With more than there
    /// are stages, a plane would be overwritten while it is still being read.
    int depth = 1;
    /// The numbers of the tiles before and after it from row to row, round the ends.
    std::array<std::size_t, 2> neighbours{};

    /// Whether its rows go all round a periodic x. It then writes the State's ghosts along x too.
    [[nodiscard]] bool wraps() const
    {
        return !along.isBounded() && along.own.size() == along.cells;
    }
    /// Along x.
    [[nodiscard]] Span written() const { return wraps() ? Span{-2, along.cells + 1} : along.own; }
    [[nodiscard]] Span writtenAtOnce() const { return wraps() ? written() : along.unshared; }
};

/// How a grid is worked through.
struct Tiling {
    std::vector<Tile> tiles;
    /// The most steps that a tile takes in one pass through the state.
    int stepsPerPass = 1;
    static constexpr int mostSteps = 3;
    /// Whether a row has left the caches by the time that it is written back.
    bool streams = false;
};

/// Tiles whose working memory fits the caches, in a number that the threads can share evenly.
Tiling makeTiling(const Grid& grid, int stagesPerStep, int threads, const Caches& caches);

} // namespace fluxscope::wavefront
