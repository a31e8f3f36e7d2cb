#pragma once

#include "engine/live/history.h"

namespace fluxscope {

struct MeasuredViscosity {
    double time = 0;
    double value = 0;
};

/// The nu with which  q_t + ... = nu laplace q  would lose energy as the run does:
///
///     nu = (loss of sum q^2) / (2 integral over time of sum |grad q|^2)
///
/// over the last tenth of the time since the scheme or the state was changed. A gain makes it
/// negative. It is NaN where nothing is left to diffuse.
std::vector<MeasuredViscosity> measuredViscosities(const History& history);

} // namespace fluxscope
