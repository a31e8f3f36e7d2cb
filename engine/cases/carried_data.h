#pragma once

// What becomes of initial data under another equation, dimension or domain.

#include "engine/problem/computation.h"
#include "engine/settings/key.h"

namespace fluxscope {

/// Each formula goes to the variable of the same name, or else of the same part: the scalar, or the
/// velocity along an axis. One that has no such variable is left out.
Formulas carriedFormulas(const Formulas& formulas, const Equation& from, const Equation& to);

/// The data of `before` for the equation and grid of `after`. A named shape is written anew, and
/// formulas are cut through the middle of an axis that goes. Where nothing of them is left, the
/// first shape takes their place.
InitialData carriedData(const Computation& before, const Computation& after, Notes& notes);

} // namespace fluxscope
