#pragma once

#include "engine/equations/equation.h"
#include "engine/model/state.h"

namespace fluxscope {

/// Turns stored variables, all of them given, into named ones.
LatticeValues named(LatticeValues stored, const Equation& equation);

/// A lattice's values in the named variables. For the averages, those are the named variables of
/// the stored averages.
LatticeValues namedValues(const State& state, const Equation& equation, Lattice lattice);

/// The mean of the stored averages: the uniform state with the same totals. One that is only the
/// rounding of their sum is 0.
Values meanOf(const State& state);

} // namespace fluxscope
