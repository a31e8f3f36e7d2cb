#include "engine/methods/semi_discrete/wavefront/tile.h"

#include "engine/methods/semi_discrete/wavefront/rows.h"

#include <algorithm>

#include <numeric>

namespace fluxscope::wavefront {
namespace {

/// More rows share the margins' extra work among more cells, but fit the cache less well. Between
/// 13 and 50 the two about cancel.
constexpr int mostRows = 25;

std::vector<TileAxis> divide(const Grid& grid, int axis, int parts, int stages)
{
    const int cells = grid.cells[axis];
    const bool periodic = grid.boundary[axis] == Boundary::Periodic;
    const bool marches = axis == grid.dimension - 1;
    const auto cut = [&](int part) { return static_cast<int>(std::int64_t{cells} * part / parts); };
    std::vector<TileAxis> pieces;
    for (int part = 0; part < parts; ++part) {
        const Span own{part == 0 && !periodic ? -1 : cut(part), cut(part + 1)};
        // A lone tile's march comes round to its own first planes, long after it has passed them.
        const bool sharesLow = part > 0 || (periodic && (parts > 1 || marches));
        const bool sharesHigh = part + 1 < parts || (periodic && parts > 1);
        const int begin = std::min(own.end, own.begin + (sharesLow ? stages : 0));
        const int end = std::max(begin, own.end - (sharesHigh ? stages : 0));
        pieces.push_back({cells, grid.boundary[axis], own, {begin, end}, true});
    }
    return pieces;
}

int partsOf(int cells, int mostPerPart)
{
    return (cells + mostPerPart - 1) / mostPerPart;
}

} // namespace

Span TileAxis::reach(int stages) const
{
    const Span wide = isUsed ? Span{own.begin - stages, own.end + stages} : own;
    return isBounded() ? Span{std::max(wide.begin, -1), std::min(wide.end, cells)} : wide;
}

int TileAxis::wrapped(int cell) const
{
    return isBounded() || (cell >= 0 && cell < cells) ? cell : (cell % cells + cells) % cells;
}

std::vector<Tile> makeTiles(const Grid& grid, int stages, int threads)
{
    const int last = grid.dimension - 1;
    const int alongParts =
        partsOf(grid.cells[0], RowShape{grid.dimension}.capacity() - 2 * stages - 1);
    const int acrossParts = grid.dimension == 3 ? partsOf(grid.cells[1], mostRows) : 1;

    // Each cut along the march costs a few planes of extra work, so it needs many to pay.
    const int columns = alongParts * acrossParts;
    constexpr int fewestPlanes = 10;
    const int wanted = columns >= 8 * threads ? 1 : threads / std::gcd(threads, columns);
    const int marchParts = std::clamp(grid.cells[last] / fewestPlanes, 1, wanted);

    std::vector<Tile> tiles;
    for (const TileAxis& march : divide(grid, last, marchParts, stages)) {
        for (const TileAxis& across : grid.dimension == 3 ? divide(grid, 1, acrossParts, stages)
                                                          : std::vector<TileAxis>(1)) {
            for (const TileAxis& along : divide(grid, 0, alongParts, stages)) {
                tiles.push_back({along, across, march});
            }
        }
    }
    return tiles;
}

} // namespace fluxscope::wavefront
