#pragma once

#include "engine/fourier/stability.h"

#include <optional>
#include <string>

namespace fluxscope {

/// Why this discretisation will blow up, in a sentence or two for a student; nothing if it won't.
std::optional<std::string> instabilityWarning(const Discretisation& discretisation,
                                              const CflLimit& limit);

/// Why it did blow up. Names the CFL limit.
std::string blowUpExplanation(const Discretisation& discretisation, const CflLimit& limit);

} // namespace fluxscope
