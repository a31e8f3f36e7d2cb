#pragma once

#include "engine/methods/scheme.h"
#include "engine/methods/semi_discrete/wavefront/row_shape.h"
#include "engine/model/state.h"

namespace fluxscope::wavefront {

/// One stage on one row:  result = base - step E source.
///
/// The update of a point between two cells has a part from each. A cell *sets* its own unknowns to
/// the base and its parts, and *adds* its parts to the points on its lower faces, which its
/// neighbours have set. So it reads just its own 3^d sites, and its centre is never stored.
struct RowTask {
    /// The row itself, and the one before it along y. In 3-D the same two follow for the plane
    /// below.
    std::array<const double*, 4> source;
    const double* base;
    /// The row itself, and those before it along y and z. Their blocks -1 are written too.
    std::array<double*, 3> result;
    int count;

    /// step c / h, by axis.
    Point courant;
    /// Half of that, times how often the parts on the upper and the lower face count: along x by
    /// cell, and otherwise by axis.
    const double* upperAlongX;
    const double* lowerAlongX;
    Point upper;
    Point lower;
    /// The share of Rusanov.
    double blend;

    /// Meanwhile it asks the memory for the cache lines at these offsets, linesAhead() for each
    /// block.
    const double* ahead;
    const std::ptrdiff_t* aheadOffsets;
};

/// For each block: in three stages they add up to a block's worth.
constexpr int linesAhead(RowShape shape)
{
    return (shape.unknowns() * shape.lanes + 3 * lineDoubles - 1) / (3 * lineDoubles);
}

using RowKernel = void (*)(const RowTask&);

/// For the best instruction set that the processor has, and so for the shape of rowCopies().
RowKernel rowKernel(int dimension, const Split& split);

} // namespace fluxscope::wavefront
