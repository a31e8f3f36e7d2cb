#pragma once

// The named values of the initial data that are plain numbers, as sliders need them.

#include "engine/problem/computation.h"

namespace fluxscope {

/// Nothing unless `let` has that name, with a formula that names no other value.
std::optional<double> constantOf(const Formulas& formulas, const std::string& name);

/// In the initial data, and in the reference if it has such a constant too.
void changeConstant(Computation& setup, const std::string& name, double value);

} // namespace fluxscope
