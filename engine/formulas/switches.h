#pragma once

#include "engine/formulas/term.h"

namespace fluxscope {

/// A place in a formula where its value may jump: a comparison, a rounding, a sign, a division.
/// Each has a *level*, a number that divides its inputs into pieces. Within a piece it can't jump.
enum class Switch {
    /// The pieces are level < 0, and the rest.
    Comparison,
    /// The same, where the formula names no jump but may have one, as x/abs(x) has.
    Singularity,
    /// Below 0, at 0 and above.
    Sign,
    /// From each whole number up to the next.
    Whole,
};

/// The number of the piece. It never falls as the level rises.
double pieceOf(Switch kind, double level);

struct Switches {
    std::vector<Switch> kinds;
    /// Its outputs are their levels, and its inputs those of the formula.
    Program levels;
};

Switches switchesOf(const Program& program);

} // namespace fluxscope
