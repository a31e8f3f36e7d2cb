#pragma once

#include "engine/model/lattice.h"
#include "engine/model/values.h"

namespace fluxscope {

/// A point of a Gauss-Legendre rule for the mean over an interval.
struct GaussPoint {
    /// From the middle, in lengths of the interval.
    double place;
    double weight;
};

inline constexpr std::array<GaussPoint, 3> threePointGauss{{
    {-0.3872983346207417, 5.0 / 18},
    {0, 8.0 / 18},
    {0.3872983346207417, 5.0 / 18},
}};

inline constexpr std::array<GaussPoint, 5> fivePointGauss{{
    {-0.45308992296933200, 0.11846344252809454},
    {-0.26923465505284155, 0.23931433524968324},
    {0, 64.0 / 225},
    {0.26923465505284155, 0.23931433524968324},
    {0.45308992296933200, 0.11846344252809454},
}};

} // namespace fluxscope
