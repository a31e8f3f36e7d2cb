#pragma once

#include "engine/fourier/modified/modified_equation.h"

#include <span>

namespace fluxscope {

/// As in JSON and the library: "wave", "backward", "vortical", "vortical_2".
std::string branchName(std::span<const ModifiedEquation> branches, std::size_t index);

/// One sentence: which term leads, whether it damps or disperses, and what it does to a ripple that
/// begins at the time `start`.
std::string meaningOf(const ModifiedEquation& equation, double start);

} // namespace fluxscope
