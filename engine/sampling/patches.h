#pragma once

#include "engine/sampling/formula_probe.h"

namespace fluxscope {

/// A part of a cell, and how it is cut.
struct Patch {
    Region region;
    /// Those that may change in it.
    std::vector<int> switches;
    /// The axis that crosses their surfaces most squarely comes first.
    Index axes{0, 1, 2};
    /// Whether the surfaces are all parallel to its faces, or are one that is nearly flat. Then the
    /// integral along the first axis is smooth between the places where they meet its edges.
    bool isSimple = true;
};

/// Halves a cell along all axes, again and again, around corners and tight bends.
std::vector<Patch> patchesOf(FormulaProbe& probe, const Region& cell);

} // namespace fluxscope
