#pragma once

#include "engine/model/equation.h"
#include "engine/model/grid.h"
#include "engine/model/scheme.h"

namespace fluxscope {

/// All that determines a time step: what is solved, where, and how.
struct Discretisation {
    Equation equation;
    Grid grid;
    Scheme scheme;

    /// The time step at CFL 1: the least time that a wave takes to cross a cell along an axis.
    [[nodiscard]] double crossingTime() const;
    [[nodiscard]] double timeStep() const { return scheme.cfl * crossingTime(); }

    /// The lattices that carry unknowns, in the paper's order.
    [[nodiscard]] std::vector<Lattice> lattices() const;

    /// V in J± = (J ± V)/2.
    [[nodiscard]] SmallMatrix viscosity(int axis) const;

    bool operator==(const Discretisation&) const = default;
};

} // namespace fluxscope
