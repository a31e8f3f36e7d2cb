#pragma once

#include "ui/analysis/figures.h"

namespace fluxscope {

/// "Stable · keeps vortices"
QString shortVerdict(const Answer& answer);

/// The same in full sentences, with the CFL limit and the resolution that waves need.
QString longVerdict(const Answer& answer);

/// For a tooltip: the terms, and the kernel.
QString verdictDetails(const Answer& answer);

} // namespace fluxscope
