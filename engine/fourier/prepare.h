#pragma once

#include "engine/equations/equation.h"
#include "engine/model/state.h"
#include "engine/support/job.h"

namespace fluxscope {

/// Makes periodic data well-prepared: projects each Fourier mode orthogonally onto the kernel of
/// the semi-discrete upwind scheme's E. The boundaries are left to the caller.
void projectOntoStationaryStates(State& state, const Equation& equation, const Job& job = {});

} // namespace fluxscope
