#pragma once

#include "engine/fourier/wave.h"
#include "engine/methods/discretisation.h"
#include "engine/support/job.h"

#include <string>
#include <vector>

namespace fluxscope {

struct CflLimit {
    /// The largest CFL number below which every mode is stable; 0 if no step is stable.
    double cfl = 0;
    /// A wave vector that is the first to grow.
    Beta beta{};

    [[nodiscard]] bool allows(double cflNumber) const { return cflNumber <= cfl * (1 + 1e-9); }
    bool operator==(const CflLimit&) const = default;
};

/// Searches all wave vectors. The scheme's own CFL number plays no part, and the boundaries are
/// taken as periodic. Without a symbol it is the limit of the method's linear counterpart, at the
/// fastest speeds; or else the one that the method knows.
CflLimit cflLimit(const Discretisation& discretisation, const Job& job = {});

struct Growth {
    Beta beta{};
    /// Per step.
    double modulus = 0;
};

/// The mode that grows fastest at the scheme's own CFL number.
Growth fastestGrowth(const Discretisation& discretisation, const Job& job = {});

/// Throws InputError, with the reason, unless the scheme has a Fourier symbol.
void requireSymbol(const Discretisation& discretisation);

/// A wave vector that a user gave. Throws InputError for `key`.
Beta toBeta(const std::vector<double>& numbers, int dimension, const std::string& key);

/// The moduli of the amplification matrix's eigenvalues, ascending.
std::vector<double> amplificationModuli(const Discretisation& discretisation, const Beta& beta);

struct Stationarity {
    /// The number of independent modes that stand still, at a general wave vector.
    int kernelDimension = 0;
    /// Whether they discretise all the equation's stationary states, such as vortices.
    bool preserving = false;
};

Stationarity stationarity(const Discretisation& discretisation);

} // namespace fluxscope
