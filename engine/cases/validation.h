#pragma once

#include "engine/cases/case.h"

namespace fluxscope {

inline constexpr int maxCellsPerAxis = 100'000'000;
inline constexpr double minCfl = 1e-6;
inline constexpr double maxCfl = 1000;

/// Throws InputError, with the key and what is allowed, if a value is out of range, a formula
/// can't be read, or a combination has no meaning. It is quick: nothing is sampled.
void validate(const Case& setup);

/// The two halves of that: all that holds whether or not steps are taken, and the rest.
void validateForAnalysis(const Case& setup);
void requireRunnable(const Case& setup);

} // namespace fluxscope
