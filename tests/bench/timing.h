#pragma once

#include "engine/support/stopwatch.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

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

/// The least timings of several works that take turns, so that other load weighs on all alike.
inline std::vector<double> bestSecondsInTurn(const std::vector<std::function<void()>>& works,
                                             double budget)
{
    std::vector<double> best(works.size(), INFINITY);
    const Stopwatch total;
    for (int round = 0; round < 3 || total.seconds() < budget; ++round) {
        for (std::size_t n = 0; n < works.size(); ++n) {
            const Stopwatch stopwatch;
            works[n]();
            best[n] = std::min(best[n], stopwatch.seconds());
        }
    }
    return best;
}

} // namespace fluxscope::bench
