#pragma once

// The wavefront's working memory, and the way into and out of it.

#include <array>
#include <cstddef>

namespace fluxscope::wavefront {

/// A row of cells along x is a sequence of blocks, each for as many cells as a vector has lanes. A
/// block holds one vector for each unknown of a cell, by variable and then by site. So a kernel
/// walks through memory in order, and reaches all values by aligned loads at constant offsets.
///
/// A cell's own sites are 1 and 2 along each axis. Bit a of a site's number is set where it lies on
/// the upper face along the axis a, so site 0 holds the average.
struct RowShape {
    int dimension;
    int lanes;

    [[nodiscard]] constexpr int sites() const { return 1 << dimension; }
    [[nodiscard]] constexpr int unknowns() const { return (dimension + 1) * sites(); }
    [[nodiscard]] constexpr int unknown(int variable, int site) const
    {
        return variable * sites() + site;
    }
    /// In the order of a State's memory: by z and y, by variable, and the face along x first.
    [[nodiscard]] constexpr int unknownOfRun(int run) const
    {
        return unknown(run / 2 % (dimension + 1), run / 2 / (dimension + 1) * 2 + 1 - run % 2);
    }
    /// Of an unknown of the row's n-th cell.
    [[nodiscard]] constexpr int offset(int unknown, int n) const
    {
        return (n / lanes * unknowns() + unknown) * lanes + n % lanes;
    }
};

/// Where the unknowns of a cell lie outside the working memory, by run. There the same
/// unknown of the next cell follows directly.
using RunOffsets = std::array<std::ptrdiff_t, 32>;

/// They copy a row's cells from `begin` up to `end`; the outside pointer is to the first of them.
/// They go run by run, since the main memory is slow in any order but its own.
struct RowCopies {
    using Store = void (*)(const double* row, int begin, int end, double* to, const RunOffsets&);

    RowShape shape;
    /// It fills the last block up with what follows, and reads up to a vector beyond both ends.
    void (*load)(const double* from, const RunOffsets&, double* row, int begin, int end);
    /// It reads the blocks on either side too. The offsets must be whole cache lines.
    Store store;
    /// The same past the caches, which spares reading what is overwritten. Other threads see the
    /// values only after endStreaming().
    Store stream;
};

/// For the best instruction set that the processor has.
RowCopies rowCopies(int dimension);
void endStreaming();

} // namespace fluxscope::wavefront
