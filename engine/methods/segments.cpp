#include "engine/methods/segments.h"

#include "engine/support/aligned_vector.h"
#include "engine/support/platform.h"

#include <algorithm>

namespace fluxscope {
namespace {

int piecesOf(int whole, int piece)
{
    return (whole + piece - 1) / piece;
}

} // namespace

Segments::Segments(const Box& sites)
    : m_sites(sites),
      m_length(roundUpToLine(piecesOf(sites.count[0], piecesOf(sites.count[0], longest)))),
      m_perRow(piecesOf(sites.count[0], m_length))
{
}

Segment Segments::operator[](std::int64_t n) const
{
    const int skipped = static_cast<int>(n % m_perRow) * m_length;
    return {shifted(m_sites.rowStart(n / m_perRow), 0, 2 * skipped),
            std::min(m_length, m_sites.count[0] - skipped)};
}

void Segments::share(const RangeTask& task) const
{
    constexpr int sitesWorthATask = 2048;
    parallelRanges(m_sites.rowCount() * m_perRow, sitesWorthATask / m_length,
                   [&](std::int64_t begin, std::int64_t end) {
                       const FlushDenormals flush;
                       task(begin, end);
                   });
}

Box cellsWithUnknowns(const Grid& grid)
{
    Box centres = grid.centres();
    for (int axis = 1; axis < grid.dimension; ++axis) {
        if (grid.boundary[axis] != Boundary::Periodic) {
            centres.first[axis] -= 2;
            ++centres.count[axis];
        }
    }
    return centres;
}

Segment unknownsOf(const Segment& cells, Lattice lattice, const Grid& grid)
{
    Segment sites = cells;
    for (int axis = 0; axis < grid.dimension; ++axis) {
        sites.start[axis] += lattice.isMidCell(axis) ? 0 : 1;
        if (sites.start[axis] < 0) {
            return {};
        }
    }
    if (sites.start[0] == 2 && grid.boundary[0] != Boundary::Periodic) {
        return {shifted(sites.start, 0, -2), sites.count + 1};
    }
    return sites;
}

} // namespace fluxscope
