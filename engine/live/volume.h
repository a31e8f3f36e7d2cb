#pragma once

#include "engine/cases/view.h"
#include "engine/methods/scheme.h"
#include "engine/model/state.h"

#include <vector>

namespace fluxscope {

/// One field of a 3-D state on an even lattice from corner to corner, x running fastest. It is
/// coarse enough to be cheap on any grid.
struct Volume {
    Index size{};
    std::vector<float> values;
};

/// `field` must be one that fieldValue() knows.
Volume sampleVolume(const State& state, const Equation& equation, const Scheme& scheme,
                    Field field);

} // namespace fluxscope
