#pragma once

#include "engine/model/state.h"

namespace fluxscope {

/// The sum of the squared averages of all variables.
double energy(const State& state);

/// What growth is measured against: the energy, unless the averages are nearly zero and the data
/// live in the point values. Such data pass energy to the averages without being unstable.
double energyScale(const State& state);

} // namespace fluxscope
