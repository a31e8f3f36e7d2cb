#pragma once

// Discrete divergences and vorticities of the velocity (u, v, w), written for cell 0. They take it
// to be the variables 0, 1 and 2.

#include "engine/methods/linear_form.h"
#include "engine/model/grid.h"

#include <vector>

namespace fluxscope {

inline constexpr int discreteDivergenceCount = 8;

/// In 2-D: the paper's seven divergences, which vanish at upwind's stationary states, and an
/// eighth that doesn't. They are scaled as printed, so the first approximates 12 div v.
std::array<LinearForm, discreteDivergenceCount> discreteDivergences(const Grid& grid);

/// The divergence of the cell's reconstruction at each of its 3^d sites. Together they
/// determine it, and all vanish at upwind's stationary states.
std::vector<LinearForm> reconstructionDivergence(const Grid& grid);

/// The unknowns of that divergence made continuous: at each point the mean over the cells that
/// touch it, and the cell's average. They vanish at the central split's stationary states.
std::vector<LinearForm> projectedDivergence(const Grid& grid);

/// The circulations per area that upwind and central conserve: round the cell in 2-D; in 3-D
/// round each face and each of the cell's three mid-planes.
std::vector<LinearForm> conservedVorticities(const Grid& grid);

} // namespace fluxscope
