#pragma once

#include "engine/model/discretisation.h"
#include "engine/model/state.h"

namespace fluxscope {

/// Fills the ghost cells, repeats site 2N at site 0 of periodic axes, and stops the flow through
/// walls.
///
///   periodic        the cell at the other end
///   wall            the mirror image of the cell inside, with the normal velocity negated
///   zero-gradient   the values on the boundary, continued constant along the normal
void applyBoundaries(State& state, const Discretisation& discretisation);

/// Makes a state whole after its unknowns have been written: applies the boundaries and, for
/// finite volume, gives each point the mean of the cells that touch it.
void completeState(State& state, const Discretisation& discretisation);

} // namespace fluxscope
