#pragma once

#include "engine/model/discretisation.h"
#include "engine/schemes/linear_form.h"

#include <vector>

namespace fluxscope {

/// The operator E of  dq/dt + E q = 0,  as weights on the neighbours of cell 0's unknowns.
/// It is the one description of a scheme: steppers and the Fourier analysis are built from it.
///
/// The classical method has no such E. For it E stands for (I - A)/dt, with A its exact step, so
/// that one Euler step with E is one step of the method.
struct Stencil {
    struct Row {
        Lattice lattice;
        int variable = 0;
        std::vector<Tap> taps;
    };

    /// Lattice by lattice in the paper's order, and within each variable by variable.
    std::vector<Row> rows;
};

/// Only the classical method's stencil depends on `dt`.
Stencil evolutionStencil(const Discretisation& discretisation, double dt);

} // namespace fluxscope
