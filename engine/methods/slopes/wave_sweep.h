#pragma once

#include "engine/methods/limiter.h"
#include "engine/methods/lines/cell_lines.h"

namespace fluxscope {

/// One step of a SlopeMethod along one axis, for an equation whose waves are the same everywhere.
/// It works on the cells where they lie, along x whatever the axis, and on all threads.
void sweepWaves(const Discretisation& discretisation, const Limiter& limiter, int axis, double dt,
                Cells& cells);

} // namespace fluxscope
