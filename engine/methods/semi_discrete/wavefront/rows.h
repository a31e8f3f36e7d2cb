#pragma once

// The wavefront's working memory, and the kernels that work on one row of cells in it.

#include "engine/methods/scheme.h"
#include "engine/model/state.h"

namespace fluxscope::wavefront {

/// A row of cells along x holds a run for each variable on each of the 2^d lattices of point
/// values, the cells' centres among them, and then one for each variable's averages. Its shape is
/// fixed, so that the kernels reach all of a cell's neighbours by constant offsets.
struct RowShape {
    int dimension;

    /// An odd number of cache lines, so that the runs don't compete for the same cache sets.
    [[nodiscard]] constexpr int pitch() const { return (dimension == 2 ? 33 : 15) * lineDoubles; }
    /// The most cells in a row. It may be overrun by a vector, and have two more cells below 0.
    [[nodiscard]] constexpr int capacity() const { return pitch() - lineDoubles - 2; }

    [[nodiscard]] constexpr int variables() const { return dimension + 1; }
    [[nodiscard]] constexpr int lattices() const { return 1 << dimension; }
    [[nodiscard]] constexpr int centres() const { return lattices() - 1; }
    [[nodiscard]] constexpr int averages() const { return lattices(); }
    /// The unknowns of one cell.
    [[nodiscard]] constexpr int unknowns() const { return lattices() * variables(); }

    [[nodiscard]] constexpr int run(int lattice, int variable) const
    {
        return (lattice * variables() + variable) * pitch();
    }
    [[nodiscard]] constexpr int size() const { return run(averages() + 1, 0); }
};

/// One stage on one row:  result = base - step E source.
struct RowTask {
    /// The source's row in the planes below, at and above it along the last axis. In 3-D its
    /// neighbours along y lie one row's size away.
    std::array<double*, 3> source;
    const double* base;
    double* result;
    int count;
    /// step c / h for each axis.
    const Point* courant;
    /// The share of Rusanov.
    double blend;
};

/// Where the runs of a row of cells lie outside the working memory: the offset of each unknown
/// from the first, lattice by lattice in the order of their bits.
using RunOffsets = std::array<std::ptrdiff_t, 32>;

/// All read whole vectors, and all but `store` write them, up to a cache line beyond `count`.
struct RowKernels {
    /// Finds the source's centres, and advances the averages. It reads the planes below and at.
    void (*centresAndAverages)(const RowTask&);
    void (*points)(const RowTask&);
    void (*load)(const double* from, const RunOffsets& offsets, double* row, int count);
    void (*store)(const double* row, double* to, const RunOffsets& offsets, int count);
};

/// For the best instruction set that the processor has.
RowKernels rowKernels(int dimension, const Split& split);

} // namespace fluxscope::wavefront
