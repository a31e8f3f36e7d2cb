#include "engine/fourier/symbol.h"

#include "engine/fourier/linear_algebra.h"

#include <algorithm>

namespace fluxscope {
namespace {

// Stencils reach the sites -2 to 4, which these cells own.
constexpr int lowestCell = -2;
constexpr int cellsInReach = 4;

} // namespace

Symbol::Symbol(const Discretisation& discretisation)
    : Symbol(discretisation, discretisation.timeStep())
{
}

Symbol::Symbol(const Discretisation& discretisation, double dt)
    : m_discretisation(discretisation), m_dt(dt)
{
    const std::vector<Lattice> lattices = discretisation.lattices();
    const int variables = discretisation.equation.variableCount();
    for (const Stencil::Row& row : evolutionStencil(discretisation, dt).rows) {
        for (const Tap& tap : row.taps) {
            int neighbour = 0;
            for (int axis = discretisation.grid.dimension - 1; axis >= 0; --axis) {
                neighbour = neighbour * cellsInReach + owningCell(tap.site[axis]) - lowestCell;
            }
            const auto block =
                std::ranges::find(lattices, Lattice::of(tap.site)) - lattices.begin();
            m_entries.push_back({size(), static_cast<int>(block) * variables + tap.variable,
                                 neighbour, tap.weight});
        }
        m_unknowns.push_back({row.lattice, row.variable});
    }
}

Matrix Symbol::evolutionMatrix(const Beta& beta) const
{
    std::array<std::array<Complex, cellsInReach>, maxDimension> powers{};
    for (int axis = 0; axis < maxDimension; ++axis) {
        for (int n = 0; n < cellsInReach; ++n) {
            const bool used = axis < m_discretisation.grid.dimension;
            powers[axis][n] = std::polar(1.0, used ? beta[axis] * (n + lowestCell) : 0.0);
        }
    }
    std::vector<Complex> shifts;
    Box::cube(m_discretisation.grid.dimension, 0, cellsInReach - 1).forEach([&](const Index& n) {
        shifts.push_back(powers[0][n[0]] * powers[1][n[1]] * powers[2][n[2]]);
    });

    Matrix matrix = Matrix::Zero(size(), size());
    for (const Entry& entry : m_entries) {
        matrix(entry.row, entry.column) += entry.weight * shifts[entry.neighbour];
    }
    return matrix;
}

Matrix Symbol::amplificationMatrix(const Beta& beta) const
{
    const Matrix evolution = evolutionMatrix(beta);
    const Matrix identity = Matrix::Identity(size(), size());
    Matrix sum = identity;
    for (int power = m_discretisation.scheme.stageCount(); power > 0; --power) {
        sum = identity - (m_dt / power) * product(evolution, sum);
    }
    return sum;
}

Complex Symbol::amplificationFactor(Complex mu) const
{
    return taylorExponential(-m_dt * mu, m_discretisation.scheme.stageCount());
}

Vector Symbol::realisingPhases(const Beta& beta) const
{
    const Equation& equation = m_discretisation.equation;
    Vector phases(size());
    for (int i = 0; i < size(); ++i) {
        double angle = 0;
        for (int axis = 0; axis < equation.dimension; ++axis) {
            angle += m_unknowns[i].lattice.isMidCell(axis) ? 0 : beta[axis] / 2;
        }
        const bool isVelocity = m_unknowns[i].variable != equation.scalar();
        phases[i] = std::polar(1.0, angle) * (isVelocity ? Complex(0, 1) : 1.0);
    }
    return phases;
}

Matrix Symbol::realisedEvolutionMatrix(const Beta& beta) const
{
    const Vector phases = realisingPhases(beta);
    return phases.conjugate().asDiagonal() * evolutionMatrix(beta) * phases.asDiagonal();
}

std::vector<Complex> Symbol::evolutionEigenvalues(const Beta& beta) const
{
    return eigensystem(realisedEvolutionMatrix(beta), false).values;
}

} // namespace fluxscope
