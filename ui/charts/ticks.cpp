#include "ui/charts/ticks.h"

#include "ui/basics/format.h"
#include "ui/basics/theme.h"

#include <QFontMetrics>
#include <QtMath>

#include <algorithm>
#include <cmath>
#include <limits>

namespace fluxscope {
namespace {

constexpr double mostTickIntervals = 8;

} // namespace

std::vector<Tick> roundTicks(const Interval& range, double mostIntervals)
{
    const double length = range.high - range.low;
    const double least = length / std::clamp(mostIntervals, 1.0, mostTickIntervals);
    if (!std::isnormal(least)) {
        return {};
    }
    const double decade = std::pow(10, std::floor(std::log10(least)));
    double step = 10 * decade;
    for (const double digit : {5.0, 2.0, 1.0}) {
        step = digit * decade >= least * (1 - 1e-9) ? digit * decade : step;
    }
    // A tick at an end is kept in spite of round-off, which is large in a short range far from 0.
    constexpr double slack = 1e-4;
    const double first = std::ceil(range.low / step - slack);
    std::vector<Tick> ticks;
    for (int n = 0; n <= 10 && (first + n) * step <= range.high + slack * step; ++n) {
        const double value = (first + n) * step;
        ticks.push_back({(value - range.low) / length,
                         formatNumber(value, std::numeric_limits<double>::digits10)});
    }
    return ticks;
}

std::vector<Tick> uprightTicks(const Interval& range, int height)
{
    std::vector<Tick> ticks = roundTicks(range, height / (3.0 * em()));
    for (int intervals = 2; ticks.size() < 2 && intervals * em() <= height; ++intervals) {
        ticks = roundTicks(range, intervals);
    }
    return ticks;
}

std::vector<Tick> powerTicks(const Interval& range, int height)
{
    const double low = std::log10(range.low);
    const double decades = std::log10(range.high) - low;
    const int step = qCeil(decades * 2 * em() / std::max(height, 2 * em()));
    std::vector<Tick> ticks;
    for (int power = qFloor(low + decades + 1e-9); step > 0 && power >= low - 1e-9; power -= step) {
        ticks.push_back({(power - low) / decades, std::abs(power) < 2
                                                      ? formatNumber(std::pow(10, power))
                                                      : "10" + superscript(power)});
    }
    if (ticks.size() < 2) {
        return {{0, formatNumber(range.low, 2)}, {1, formatNumber(range.high, 2)}};
    }
    return ticks;
}

QString formatAgainst(double value, const Interval& range)
{
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    const double digits = 3 + std::floor(std::log10(size / (range.high - range.low)) + 0.5);
    return formatNumber(value, digits > 3 ? static_cast<int>(std::min(digits, 15.0)) : 3);
}

QFont tickFont()
{
    return scaledFont(0.9);
}

int widestLabel(const Interval& range)
{
    const QFontMetrics metrics(tickFont());
    int widest = 0;
    for (const Tick& tick : roundTicks(range, mostTickIntervals)) {
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    }
    return widest;
}

} // namespace fluxscope
