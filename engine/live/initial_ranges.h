#pragma once

#include "engine/cases/case.h"
#include "engine/runs/start.h"

#include <map>

namespace fluxscope {

/// The extremes of each pointwise field at the start. A nonlinear equation makes new ones, such as
/// the wind in a shock tube, so for it those of the reference at the end are joined in.
std::map<Field, Interval> initialRanges(const Computation& setup, const Start& start,
                                        const Job& job);

} // namespace fluxscope
