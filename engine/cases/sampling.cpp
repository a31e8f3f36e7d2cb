#include "engine/cases/sampling.h"

#include "engine/schemes/boundaries.h"
#include "engine/support/parallel.h"

#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

Values cellAverage(FormulaEvaluator& evaluate, const Grid& grid, const Point& centre, double time)
{
    const double reach = std::sqrt(0.15); // sqrt(3/5) half widths
    Values sum{};
    Box::cube(grid.dimension, -1, 1).forEach([&](const Index& n) {
        Point point = centre;
        double weight = 1;
        for (int axis = 0; axis < grid.dimension; ++axis) {
            point[axis] += n[axis] * reach * grid.width(axis);
            weight *= n[axis] == 0 ? 8.0 / 18 : 5.0 / 18;
        }
        const Values values = evaluate(point, time);
        for (int variable = 0; variable < maxVariables; ++variable) {
            sum[variable] += weight * values[variable];
        }
    });
    return sum;
}

struct Sampler {
    const Formulas& formulas;
    const Equation& equation;
    const Grid& grid;
    FormulaRole role;
    double time;

    /// Calls store(position among the lattice's sites, site, values) from several threads.
    template <typename Store>
    void sample(Lattice lattice, const Job& job, Store&& store) const
    {
        const Box sites = grid.sites(lattice);
        const bool averaged = lattice == Lattice::averages(grid.dimension);
        // Enough evaluations per task to outweigh parsing the formulas again.
        const std::int64_t grain =
            50'000 / (averaged ? Box::cube(grid.dimension, -1, 1).size() : 1);
        parallelRanges(sites.size(), grain, job, [&](std::int64_t begin, std::int64_t end) {
            FormulaEvaluator evaluate(formulas, equation, role);
            for (std::int64_t i = begin; i < end; ++i) {
                const Index site = sites[i];
                const Point point = grid.position(site);
                store(i, site,
                      averaged ? cellAverage(evaluate, grid, point, time) : evaluate(point, time));
            }
        });
    }
};

} // namespace

State sampleFormulas(const Formulas& formulas, const Equation& equation, const Grid& grid,
                     const Job& job)
{
    State state(grid, equation.variableCount());
    const Sampler sampler{formulas, equation, grid, FormulaRole::Initial, 0};
    const std::vector<Lattice> lattices = allLattices(grid.dimension);
    const auto perAverage = static_cast<double>(Box::cube(grid.dimension, -1, 1).size());
    const double total = perAverage + static_cast<double>(lattices.size() - 1);
    double done = 0;
    for (const Lattice lattice : lattices) {
        const double share = (lattice == lattices.front() ? perAverage : 1) / total;
        sampler.sample(lattice, job.part(done, done + share),
                       [&](std::int64_t, const Index& site, const Values& values) {
                           for (int variable = 0; variable < state.variableCount(); ++variable) {
                               state(variable, site) = values[variable];
                           }
                       });
        done += share;
    }
    return state;
}

State sampleMode(const FourierMode& mode, const Equation& equation, const Grid& grid)
{
    const int variables = equation.variableCount();
    const std::vector<Lattice> lattices = allLattices(grid.dimension);
    State state(grid, variables);
    for (std::size_t block = 0; block < mode.amplitudes.size() / variables; ++block) {
        grid.sites(lattices[block]).forEach([&](const Index& site) {
            double turns = 0;
            for (int axis = 0; axis < grid.dimension; ++axis) {
                const std::int64_t steps = std::int64_t{mode.waves[axis]} * owningCell(site[axis]);
                turns += static_cast<double>(steps % grid.cells[axis]) / grid.cells[axis];
            }
            const auto wave = std::polar(1.0, 2 * std::numbers::pi * turns);
            for (int variable = 0; variable < variables; ++variable) {
                state(variable, site) =
                    (mode.amplitudes[block * variables + variable] * wave).real();
            }
        });
    }
    if (std::ssize(mode.amplitudes) == variables) {
        completeState(state, {equation, grid, {Method::FiniteVolume}});
    }
    return state;
}

FormulaReference::FormulaReference(Formulas formulas, const Equation& equation, const Grid& grid,
                                   Lattice lattice)
    : Reference(lattice), m_formulas(std::move(formulas)), m_equation(equation), m_grid(grid)
{
}

LatticeValues FormulaReference::at(double time, const Job& job) const
{
    LatticeValues result;
    for (int variable = 0; variable < maxVariables; ++variable) {
        if (!m_formulas.values[variable].empty()) {
            result[variable].resize(m_grid.sites(lattice()).size());
        }
    }
    const Sampler sampler{m_formulas, m_equation, m_grid, FormulaRole::Reference, time};
    sampler.sample(lattice(), job, [&](std::int64_t i, const Index&, const Values& values) {
        for (int variable = 0; variable < maxVariables; ++variable) {
            if (!result[variable].empty()) {
                result[variable][i] = values[variable];
            }
        }
    });
    return result;
}

LatticeValues FormulaReference::along(std::span<const Point> points, double time) const
{
    FormulaEvaluator evaluate(m_formulas, m_equation, FormulaRole::Reference);
    LatticeValues result;
    for (const Point& point : points) {
        const Values values = evaluate(point, time);
        for (int variable = 0; variable < maxVariables; ++variable) {
            if (!m_formulas.values[variable].empty()) {
                result[variable].push_back(values[variable]);
            }
        }
    }
    return result;
}

} // namespace fluxscope
