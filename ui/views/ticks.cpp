#include "ui/views/ticks.h"

#include "ui/support/format.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

std::vector<Tick> roundTicks(const Interval& range, double mostIntervals)
{
    const double length = range.high - range.low;
    const double least = length / std::clamp(mostIntervals, 1.0, 8.0);
    if (!std::isnormal(least)) {
        return {};
    }
    const double decade = std::pow(10, std::floor(std::log10(least)));
    double step = 10 * decade;
    for (const double digit : {5.0, 2.0, 1.0}) {
        step = digit * decade >= least * (1 - 1e-9) ? digit * decade : step;
    }
    const double first = std::ceil(range.low / step - 1e-9);
    std::vector<Tick> ticks;
    for (int n = 0; n <= 10 && (first + n) * step <= range.high + 1e-9 * step; ++n) {
        const double value = (first + n) * step;
        ticks.push_back({(value - range.low) / length, formatNumber(value, 7)});
    }
    return ticks;
}

} // namespace fluxscope
