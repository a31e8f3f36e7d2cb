#pragma once

#include "engine/fourier/fourier_series.h"
#include "engine/measure/reference.h"

namespace fluxscope {

/// The exact solution for periodic data: each term of their Fourier series is evolved exactly,
/// and averaged over the cells or read at the nodes.
class SpectralReference : public Reference {
public:
    SpectralReference(FourierSeries series, const Equation& equation, const Grid& grid,
                      Lattice lattice);

    [[nodiscard]] LatticeValues at(double time, const Job& job) const override;

private:
    FourierSeries m_series;
    Equation m_equation;
    Grid m_grid;
};

} // namespace fluxscope
