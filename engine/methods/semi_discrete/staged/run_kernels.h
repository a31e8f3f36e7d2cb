#pragma once

// The arithmetic of Active Flux on runs that doesn't depend on the equation. Each sum is grouped so
// that mirrored data, and in 2-D transposed data, give the same bits.

#include "engine/equations/rows.h"
#include "engine/methods/segments.h"

namespace fluxscope {

/// Room for the states of one segment.
struct alignas(lineDoubles * sizeof(double)) Batch {
    static constexpr int pitch = Segments::longest + lineDoubles;
    static constexpr int size = maxVariables * pitch;

    std::array<double, size> values{};

    Run run() { return {values.data(), pitch}; }
};

/// Two pairs of opposite neighbours of one weight, as distances in memory.
struct Quad {
    double weight = 0;
    std::array<std::ptrdiff_t, 4> offsets{};
};

/// How a stage's result follows from the step's start, its own source, and the change -dt dq/dt:
///     base + keep (source - base) - share change
struct Mixture {
    double keep = 1;
    double share = 1;
};

/// The sites within reach of one, as distances in memory. The nearest come first.
struct Vicinity {
    std::vector<std::ptrdiff_t> offsets;
    int nearCount = 0;
};

/// How far a value may leave the range of its vicinity.
struct Leeway {
    double ofRange = 0;
    double least = 0;
    /// Any value is allowed that leaves the range below this share of its top, or below quietRange.
    double quietShare = 0;
    double quietRange = 0;
    bool isPositive = false;
};

enum class Verdict : std::uint8_t { Outside, Inadmissible };

struct Excursion {
    int entry;
    Verdict verdict;
};

/// For one instruction set. Results are written in whole vectors, unless a kernel says otherwise.
struct RunKernels {
    /// result = middle + sum over the quads of weight (their four values - 4 middle)
    void (*addQuads)(ConstRun middle, std::span<const Quad> quads, int variables, int count,
                     Run result);

    /// From the sites -2 to 2 along an axis, factor h (D + D*)/2 and factor h (D - D*)/2.
    void (*oneSidedSlopes)(const std::array<ConstRun, 5>& q, double factor, int variables,
                           int count, Run mean, Run jump);

    /// result = factor (upper - lower), or with `adds`, that is added to it.
    void (*difference)(ConstRun lower, ConstRun upper, double factor, bool adds, int variables,
                       int count, Run result);

    void (*clear)(int variables, int count, Run result);

    /// Asks for the run to be brought into the cache.
    void (*fetch)(ConstRun run, int variables, int count);

    /// Writes exactly `count` results, and leaves source - change in `change`. It asks the cache
    /// for
    /// the base and the result `ahead` entries further on.
    void (*mix)(ConstRun base, ConstRun source, Mixture mixture, int variables, int count,
                Run change, Run result, std::ptrdiff_t ahead);

    /// Writes exactly `count` values.
    void (*copyValues)(const double* values, int count, double* result);

    double (*largestModulus)(const double* values, int count);

    /// Lists the values that leave the range of the old ones, and returns how many they are.
    int (*judge)(const double* old, const Vicinity& vicinity, const Leeway& leeway,
                 const double* values, int count, Excursion* excursions);
};

/// Those for the widest vectors that the processor has.
const RunKernels& runKernels();

} // namespace fluxscope
