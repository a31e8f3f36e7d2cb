#include "engine/formulas/range.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <numbers>

namespace fluxscope {
namespace {

using std::numbers::pi;

/// Everything, if a value is not a number.
Range spanning(std::initializer_list<double> values)
{
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) {
        return {};
    }
    return {std::min(values), std::max(values)};
}

/// Whether the range holds  place + n period  for a whole n.
bool meets(Range a, double place, double period)
{
    return !(std::ceil((a.low - place) / period) > (a.high - place) / period);
}

Range waveRange(const Elementary& function, Range a, double crest)
{
    const Range ends = spanning({function.evaluate(a.low), function.evaluate(a.high)});
    return {meets(a, crest + pi, 2 * pi) ? -1 : ends.low, meets(a, crest, 2 * pi) ? 1 : ends.high};
}

} // namespace

Range operator+(Range a, Range b)
{
    return spanning({a.low + b.low, a.high + b.high});
}

Range operator-(Range a)
{
    return {-a.high, -a.low};
}

Range operator*(Range a, Range b)
{
    // An infinite end stands for large numbers, which zero still annuls.
    const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
    return spanning(
        {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
}

Range operator/(Range a, Range b)
{
    return b.holds(0) ? Range{}
                      : spanning({a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high});
}

Range hull(Range a, Range b)
{
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

Range modulusOf(Range a)
{
    return {std::max({a.low, -a.high, 0.0}), std::max(-a.low, a.high)};
}

Range powerOf(Range base, Range exponent)
{
    if (base.low < 0 && exponent.isPoint() && exponent.low == std::floor(exponent.low)) {
        const auto at = [&](double x) { return std::pow(x, exponent.low); };
        return base.holds(0) ? spanning({at(base.low), at(-0.0), at(0.0), at(base.high)})
                             : spanning({at(base.low), at(base.high)});
    }
    if (base.low < 0 && !exponent.isPoint()) {
        return {};
    }
    const double low = std::max(base.low, 0.0);
    const double high = std::max(base.high, 0.0);
    return spanning({std::pow(low, exponent.low), std::pow(low, exponent.high),
                     std::pow(high, exponent.low), std::pow(high, exponent.high)});
}

Range angleOf(Range y, Range x)
{
    if (y.holds(0) && x.low <= 0) {
        return {-pi, pi};
    }
    return spanning({std::atan2(y.low, x.low), std::atan2(y.low, x.high), std::atan2(y.high, x.low),
                     std::atan2(y.high, x.high)});
}

Range rangeOf(const Elementary& function, Range a)
{
    using enum Elementary::Shape;
    const auto at = [&](double x) {
        return function.evaluate(std::clamp(x, function.domain.low, function.domain.high));
    };
    switch (function.shape) {
    case RisingFromZero:
        a = modulusOf(a);
        break;
    case Sine:
        return waveRange(function, a, pi / 2);
    case Cosine:
        return waveRange(function, a, 0);
    case Tangent:
        if (meets(a, pi / 2, pi)) {
            return {};
        }
        break;
    case Unknown:
        if (!a.isPoint()) {
            return {};
        }
        break;
    case Monotone:
        break;
    }
    return spanning({at(a.low), at(a.high)});
}

} // namespace fluxscope
