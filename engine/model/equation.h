#pragma once

#include "engine/model/lattice.h"
#include "engine/support/names.h"

#include <string>
#include <vector>

namespace fluxscope {

inline constexpr int maxVariables = 4;

/// One number per variable. Entries beyond the equation's variables are zero.
using Values = std::array<double, maxVariables>;

/// For each variable its values at the sites of one lattice, in the order of Grid::sites.
/// A variable that is unknown has none.
using LatticeValues = std::array<std::vector<double>, maxVariables>;

/// Rows by columns, over the variables.
using SmallMatrix = std::array<Values, maxVariables>;

enum class EquationKind { Acoustics, Advection };

inline constexpr Names<EquationKind, 2> equationNames{{
    {EquationKind::Acoustics, "acoustics", "Acoustics"},
    {EquationKind::Advection, "advection", "Advection"},
}};

/// A part of any solution that moves along without changing its shape.
struct Transport {
    Point velocity;
    SmallMatrix projection;
};

/// A linear system  dq/dt + sum_a J_a dq/dx_a = 0.
///
///   acoustics   q = (u[, v[, w]], p)    dv/dt + c grad p = 0,  dp/dt + c div v = 0
///   advection   q = (q)                 dq/dt + velocity . grad q = 0
struct Equation {
    EquationKind kind = EquationKind::Acoustics;
    int dimension = 1;
    double soundSpeed = 1;
    Point velocity{};

    [[nodiscard]] bool isAcoustics() const { return kind == EquationKind::Acoustics; }
    [[nodiscard]] int variableCount() const { return isAcoustics() ? dimension + 1 : 1; }
    [[nodiscard]] std::vector<std::string> variableNames() const;

    /// The index of p, or of q. The velocity along axis a has the index a.
    [[nodiscard]] int scalar() const { return variableCount() - 1; }

    [[nodiscard]] SmallMatrix jacobian(int axis) const;
    /// |J|: the same eigenvectors, with the moduli of the eigenvalues.
    [[nodiscard]] SmallMatrix absoluteJacobian(int axis) const;
    /// The largest modulus of an eigenvalue of J.
    [[nodiscard]] double fastestSpeed(int axis) const;

    /// The parts that every solution is the sum of; none if waves spread in all directions.
    [[nodiscard]] std::vector<Transport> transports() const;

    /// The dimension of the exact stationary states at a general wave vector.
    [[nodiscard]] int stationaryModeCount() const { return isAcoustics() ? dimension - 1 : 0; }

    bool operator==(const Equation&) const = default;
};

} // namespace fluxscope
