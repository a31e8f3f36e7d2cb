#pragma once

#include "engine/methods/discretisation.h"
#include "engine/model/state.h"

namespace fluxscope {

/// Where a ghost site beyond an end that isn't periodic takes its value from.
///
///   wall            the mirror image of the cells inside, with the normal velocity negated
///   zero-gradient   the values on the boundary, continued constant along the normal; without point
///                   values, the last cell's average
///
/// A nonlinear equation's point values are mirrored at a zero-gradient end too, with no sign
/// changed. Nothing else ties the boundary's points to the averages, and without that a shock would
/// run along it at the wrong speed.
struct GhostSource {
    /// In sites inwards from the boundary.
    int depth;
    double sign;
};

/// For the k-th site outwards.
constexpr GhostSource ghostSource(Boundary boundary, int k, bool isNormalVelocity,
                                  bool hasPointValues)
{
    return boundary == Boundary::Wall ? GhostSource{k, isNormalVelocity ? -1.0 : 1.0}
                                      : GhostSource{hasPointValues ? 0 : k % 2, 1};
}

/// Fills the ghost cells, repeats site 2N at site 0 of periodic axes, and stops the flow through
/// walls.
void applyBoundaries(State& state, const Discretisation& discretisation);
/// The same for a state that has its ghosts along x, which take the longest to reach.
void applyBoundariesAfterX(State& state, const Discretisation& discretisation);

/// Makes a state whole after its unknowns have been written: applies the boundaries and, without
/// point values, gives each point the mean of the cells that touch it.
void completeState(State& state, const Discretisation& discretisation);
void completeFromAverages(State& state, const Equation& equation);

} // namespace fluxscope
