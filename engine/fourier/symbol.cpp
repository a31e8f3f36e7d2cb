#include "engine/fourier/symbol.h"

#include "engine/fourier/linear_algebra.h"

#include <algorithm>
#include <map>

namespace fluxscope {

Symbol::Symbol(const Discretisation& discretisation)
    : Symbol(discretisation, discretisation.timeStep())
{
}

Symbol::Symbol(const Discretisation& discretisation, double dt)
    : m_discretisation(discretisation), m_dt(dt)
{
    const std::vector<Lattice> lattices = discretisation.lattices();
    const int variables = discretisation.equation.variableCount();
    for (const Lattice lattice : lattices) {
        for (int variable = 0; variable < variables; ++variable) {
            m_unknowns.push_back({lattice, variable});
        }
    }
    const std::vector<Stencil> sweeps = sweepsOf(discretisation, dt);
    m_reach = reachOf(sweeps);
    std::map<Index, int> known;
    for (const Stencil& sweep : sweeps) {
        std::vector<Entry>& entries = m_sweeps.emplace_back();
        for (int row = 0; row < size(); ++row) {
            for (const Tap& tap : sweep.rows[row].taps) {
                Index cell{};
                std::transform(tap.site.begin(), tap.site.begin() + discretisation.grid.dimension,
                               cell.begin(), owningCell);
                const auto [neighbour, isNew] = known.try_emplace(cell, known.size());
                if (isNew) {
                    m_neighbours.push_back(cell);
                }
                const auto block =
                    std::ranges::find(lattices, Lattice::of(tap.site)) - lattices.begin();
                entries.push_back({row, static_cast<int>(block) * variables + tap.variable,
                                   neighbour->second, tap.weight});
            }
        }
    }
}

Matrix Symbol::evolutionMatrix(const Beta& beta) const
{
    // A cell's lowest site belongs to the cell below.
    const int lowest = -m_reach - 1;
    std::vector<std::array<Complex, maxDimension>> powers;
    for (int cell = lowest; cell <= m_reach; ++cell) {
        powers.push_back({std::polar(1.0, beta[0] * cell), std::polar(1.0, beta[1] * cell),
                          std::polar(1.0, beta[2] * cell)});
    }
    std::vector<Complex> shifts(m_neighbours.size());
    std::ranges::transform(m_neighbours, shifts.begin(), [&](const Index& cell) {
        return powers[cell[0] - lowest][0] * powers[cell[1] - lowest][1] *
               powers[cell[2] - lowest][2];
    });

    Matrix whole;
    for (const std::vector<Entry>& entries : m_sweeps) {
        Matrix matrix = Matrix::Zero(size(), size());
        for (const Entry& entry : entries) {
            matrix(entry.row, entry.column) += entry.weight * shifts[entry.neighbour];
        }
        // I - dt E = (I - dt E_sweep) (I - dt E_before)
        whole = whole.size() == 0 ? std::move(matrix)
                                  : Matrix(whole + matrix - m_dt * product(matrix, whole));
    }
    return whole;
}

std::vector<Matrix> Symbol::evolutionSeries(const Beta& direction, int order) const
{
    std::vector<Matrix> whole;
    for (const std::vector<Entry>& entries : m_sweeps) {
        std::vector<Matrix> sweep(order + 1, Matrix::Zero(size(), size()));
        for (const Entry& entry : entries) {
            const Index& cell = m_neighbours[entry.neighbour];
            const double distance =
                std::inner_product(cell.begin(), cell.end(), direction.begin(), 0.0);
            double term = entry.weight;
            for (int n = 0; n <= order; term *= distance / ++n) {
                sweep[n](entry.row, entry.column) += term;
            }
        }
        for (int n = static_cast<int>(whole.size()) - 1; n >= 0; --n) {
            Matrix sum = whole[n] + sweep[n];
            for (int j = 0; j <= n; ++j) {
                sum -= m_dt * product(sweep[j], whole[n - j]);
            }
            whole[n] = std::move(sum);
        }
        if (whole.empty()) {
            whole = std::move(sweep);
        }
    }
    return whole;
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
        for (int axis = 0; axis < equation.dimension(); ++axis) {
            angle += m_unknowns[i].lattice.isMidCell(axis) ? 0 : beta[axis] / 2;
        }
        const bool isVelocity = equation.variables()[m_unknowns[i].variable].axis.has_value();
        phases[i] = std::polar(1.0, angle) * (isVelocity ? Complex(0, 1) : 1.0);
    }
    return phases;
}

Matrix Symbol::realisedEvolutionMatrix(const Beta& beta) const
{
    const Vector phases = realisingPhases(beta);
    return phases.conjugate().asDiagonal() * evolutionMatrix(beta) * phases.asDiagonal();
}

bool Symbol::isReal() const
{
    return std::ranges::all_of(generalWaves, [&](const Beta& beta) {
        return isNearlyReal(realisedEvolutionMatrix(beta));
    });
}

std::vector<Complex> Symbol::evolutionEigenvalues(const Beta& beta) const
{
    return eigensystem(realisedEvolutionMatrix(beta), false).values;
}

} // namespace fluxscope
