#pragma once

#include "engine/support/stopwatch.h"

#include <algorithm>
#include <cmath>

namespace fluxscope::bench {

/// The least of at least three timings, repeated for about `budget` seconds. Other load on the
/// machine only ever adds time.
template <typename Work>
double bestSeconds(Work&& work, double budget = 1)
{
    double best = INFINITY;
    const Stopwatch total;
    for (int round = 0; round < 3 || total.seconds() < budget; ++round) {
        const Stopwatch stopwatch;
        work();
        best = std::min(best, stopwatch.seconds());
    }
    return best;
}

} // namespace fluxscope::bench
