#pragma once

// A scheme that isn't linear has no symbol. What one step does to a sine wave of height 1 can still
// be measured: the factor on that wave's own Fourier coefficient.

#include "engine/fourier/branches.h"

namespace fluxscope {

/// It can be, if the equation is the same everywhere and the method holds averages alone.
bool isMeasurable(const Discretisation& discretisation);

struct MeasuredBranches : Branches {
    /// The nearest to the one asked for whose waves fit a small periodic grid.
    Beta direction{};
};

/// The forward wave, and a vortical one if there is any, from long waves to just short of pi.
MeasuredBranches measureBranches(const Discretisation& discretisation, const Beta& direction,
                                 const Job& job = {});

/// The moduli of the equation's own modes, ascending. `beta` is moved to the nearest wave that
/// fits.
std::vector<double> measureModuli(const Discretisation& discretisation, Beta& beta);

} // namespace fluxscope
