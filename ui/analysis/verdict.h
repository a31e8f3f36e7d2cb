#pragma once

#include "ui/analysis/figures.h"

namespace fluxscope {

/// "Stable · kernel dimension 1: keeps vortices"
QString shortVerdict(const Answer& answer);

/// The same in full sentences, with the CFL limit and the resolution that waves need.
QString longVerdict(const Answer& answer);

} // namespace fluxscope
