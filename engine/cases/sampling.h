#pragma once

#include "engine/cases/formula.h"
#include "engine/measure/reference.h"
#include "engine/support/job.h"

namespace fluxscope {

/// Formulas at all unknowns: samples at the points, and for the averages 3-point Gauss-Legendre
/// quadrature along each axis. The boundaries are left to the caller.
State sampleFormulas(const Formulas& formulas, const Equation& equation, const Grid& grid,
                     const Job& job = {});

/// A Fourier mode at all unknowns. The boundaries are left to the caller.
State sampleMode(const FourierMode& mode, const Equation& equation, const Grid& grid);

/// Formulas in space and time, sampled in the same way. It knows the variables that they give.
class FormulaReference : public Reference {
public:
    FormulaReference(Formulas formulas, const Equation& equation, const Grid& grid,
                     Lattice lattice);

    [[nodiscard]] LatticeValues at(double time, const Job& job) const override;
    [[nodiscard]] LatticeValues along(std::span<const Point> points, double time) const override;

private:
    Formulas m_formulas;
    Equation m_equation;
    Grid m_grid;
};

} // namespace fluxscope
