#include "engine/fourier/spectral_reference.h"

#include "engine/fourier/transform.h"

#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

using Amplitudes = std::array<Complex, maxVariables>;

Point waveVector(const Index& mode, const Grid& grid)
{
    Point k{};
    for (int axis = 0; axis < grid.dimension; ++axis) {
        k[axis] = 2 * std::numbers::pi * mode[axis] / grid.length(axis);
    }
    return k;
}

/// exp(-i (J . k) t) q
Amplitudes evolved(Amplitudes q, const Point& k, const Equation& equation, double time)
{
    if (!equation.isAcoustics()) {
        const Point& velocity = equation.velocity;
        q[0] *=
            std::polar(1.0, -time * (k[0] * velocity[0] + k[1] * velocity[1] + k[2] * velocity[2]));
        return q;
    }
    const double length = std::sqrt(k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
    if (length == 0) {
        return q;
    }
    // The velocity along k and the pressure turn into each other; the rest stands still.
    Complex along = 0;
    for (int axis = 0; axis < equation.dimension; ++axis) {
        along += q[axis] * (k[axis] / length);
    }
    Complex& p = q[equation.scalar()];
    const double cosine = std::cos(equation.soundSpeed * length * time);
    const Complex minusISine(0, -std::sin(equation.soundSpeed * length * time));
    const Complex change = (cosine - 1) * along + minusISine * p;
    p = cosine * p + minusISine * along;
    for (int axis = 0; axis < equation.dimension; ++axis) {
        q[axis] += change * (k[axis] / length);
    }
    return q;
}

} // namespace

SpectralReference::SpectralReference(FourierSeries series, const Equation& equation,
                                     const Grid& grid, Lattice lattice)
    : Reference(lattice), m_series(std::move(series)), m_equation(equation), m_grid(grid)
{
    // Move each term to the lattice's site in cell 0. A cell's average damps it by a sinc.
    const bool averaged = lattice == Lattice::averages(grid.dimension);
    const Index home = lattice.homeSite(grid.dimension);
    for (FourierSeries::Term& term : m_series.terms) {
        double damping = 1;
        double phase = 0;
        for (int axis = 0; axis < grid.dimension; ++axis) {
            const double halfBeta = std::numbers::pi * term.mode[axis] / grid.cells[axis];
            phase += halfBeta * home[axis];
            damping *= averaged && halfBeta != 0 ? std::sin(halfBeta) / halfBeta : 1;
        }
        const Complex factor = damping * std::polar(1.0, phase);
        for (Complex& coefficient : term.coefficients) {
            coefficient *= factor;
        }
    }
}

LatticeValues SpectralReference::at(double time, const Job& /*job*/) const
{
    const Transform transform(m_grid.cells);
    const int variables = m_equation.variableCount();
    std::array<std::vector<Complex>, maxVariables> folded;
    for (int variable = 0; variable < variables; ++variable) {
        folded[variable].resize(transform.modes().size());
    }

    // On the grid, a short wave adds to the long one that it can't be told from.
    for (const auto& [mode, start] : m_series.terms) {
        const Amplitudes q = evolved(start, waveVector(mode, m_grid), m_equation, time);
        const std::int64_t own = transform.position(mode);
        const std::int64_t opposite =
            mode[0] > 0 ? transform.position({-mode[0], -mode[1], -mode[2]}) : -1;
        for (int variable = 0; variable < variables; ++variable) {
            if (own >= 0) {
                folded[variable][own] += q[variable];
            }
            if (opposite >= 0) {
                folded[variable][opposite] += std::conj(q[variable]);
            }
        }
    }

    LatticeValues values;
    for (int variable = 0; variable < variables; ++variable) {
        values[variable] = transform.values(std::move(folded[variable]));
    }
    return values;
}

} // namespace fluxscope
