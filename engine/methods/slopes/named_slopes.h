#pragma once

// The limiters that have names, as Limiter::Slope.

#include <algorithm>
#include <cmath>

namespace fluxscope {

/// The one nearer to 0, or 0 if their signs differ.
inline double minmod(double a, double b)
{
    return std::max(std::min(a, b), std::min(std::max(a, b), 0.0));
}

inline double superbee(double b, double f)
{
    const double one = minmod(2 * b, f);
    const double other = minmod(b, 2 * f);
    return std::abs(one) > std::abs(other) ? one : other;
}

inline double monotonisedCentral(double b, double f)
{
    return minmod(2 * minmod(b, f), (b + f) / 2);
}

inline double vanLeer(double b, double f)
{
    return minmod(b, f) == 0 ? 0 : 2 * b * (f / (b + f));
}

} // namespace fluxscope
