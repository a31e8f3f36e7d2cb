#include "engine/schemes/stencil.h"

#include "engine/schemes/exact_evolution.h"

#include <functional>

namespace fluxscope {
namespace {

/// One form per variable.
using Forms = std::array<LinearForm, maxVariables>;
using FormsAtSite = std::function<Forms(const Index&)>;

/// sum += factor * matrix * q
void addProduct(Forms& sum, double factor, const SmallMatrix& matrix, const Forms& q)
{
    for (int i = 0; i < maxVariables; ++i) {
        for (int j = 0; j < maxVariables; ++j) {
            if (matrix[i][j] != 0) {
                sum[i] += factor * matrix[i][j] * q[j];
            }
        }
    }
}

template <typename Function>
Forms forEachVariable(const Equation& equation, Function&& formOf)
{
    Forms forms;
    for (int variable = 0; variable < equation.variableCount(); ++variable) {
        forms[variable] = formOf(variable);
    }
    return forms;
}

/// sum += factor * (J+ lower + J- upper)
void addSplitProduct(Forms& sum, double factor, const Discretisation& d, int axis,
                     const Forms& lower, const Forms& upper)
{
    const SmallMatrix jacobian = d.equation.jacobian(axis);
    const SmallMatrix viscosity = d.viscosity(axis);
    addProduct(sum, factor / 2, jacobian, lower);
    addProduct(sum, factor / 2, jacobian, upper);
    addProduct(sum, factor / 2, viscosity, lower);
    addProduct(sum, -factor / 2, viscosity, upper);
}

/// sum_a (flux through the upper face - flux through the lower face) / h_a, each flux being
/// Simpson's rule for J_a q over the face.
Forms fluxDifference(const Discretisation& d, const Index& centre, const FormsAtSite& q)
{
    const int dimension = d.grid.dimension;
    Forms sum;
    Box::cube(dimension, -1, 1).forEach([&](const Index& offset) {
        if (offset == Index{}) {
            return;
        }
        const Forms values = q(centre + offset);
        for (int axis = 0; axis < dimension; ++axis) {
            addProduct(sum,
                       offset[axis] * simpsonWeight(offset, dimension, axis) / d.grid.width(axis),
                       d.equation.jacobian(axis), values);
        }
    });
    return sum;
}

Forms semiDiscrete(const Discretisation& d, const Index& site, bool isAverage)
{
    if (isAverage) {
        return fluxDifference(d, site, [&](const Index& at) {
            return forEachVariable(d.equation, [&](int i) { return LinearForm::value(i, at); });
        });
    }
    // sum_a (J+ D q + J- D* q)
    Forms sum;
    for (int axis = 0; axis < d.grid.dimension; ++axis) {
        const auto slope = [&](Side side) {
            return forEachVariable(d.equation, [&](int i) {
                return derivative(i, site, axis, d.grid.width(axis), side);
            });
        };
        addSplitProduct(sum, 1, d, axis, slope(Side::Lower), slope(Side::Upper));
    }
    return sum;
}

Forms finiteVolume(const Discretisation& d, const Index& centre)
{
    // The flux through a face is J+ q_lower + J- q_upper.
    Forms sum;
    for (int axis = 0; axis < d.grid.dimension; ++axis) {
        const auto cell = [&](int k) {
            return forEachVariable(d.equation, [&](int i) {
                return LinearForm::average(i, shifted(centre, axis, 2 * k));
            });
        };
        addSplitProduct(sum, 1 / d.grid.width(axis), d, axis, cell(0), cell(1));
        addSplitProduct(sum, -1 / d.grid.width(axis), d, axis, cell(-1), cell(0));
    }
    return sum;
}

Forms classical(const Discretisation& d, const Index& site, bool isAverage, double dt)
{
    const ExactEvolution wholeStep(d.equation, d.grid, dt);
    if (!isAverage) {
        return forEachVariable(d.equation, [&](int i) { return wholeStep.change(i, site) / -dt; });
    }
    // Simpson's rule in time over the fluxes at 0, dt/2 and dt.
    const ExactEvolution halfStep(d.equation, d.grid, dt / 2);
    return fluxDifference(d, site, [&](const Index& at) {
        return forEachVariable(d.equation, [&](int i) {
            return LinearForm::value(i, at) +
                   (4 * halfStep.change(i, at) + wholeStep.change(i, at)) / 6;
        });
    });
}

Forms formsAt(const Discretisation& d, Lattice lattice, double dt)
{
    const Index site = lattice.homeSite(d.grid.dimension);
    const bool isAverage = lattice == Lattice::averages(d.grid.dimension);
    switch (d.scheme.method) {
    case Method::SemiDiscrete:
        return semiDiscrete(d, site, isAverage);
    case Method::Classical:
        return classical(d, site, isAverage, dt);
    case Method::FiniteVolume:
        break;
    }
    return finiteVolume(d, site);
}

} // namespace

Stencil evolutionStencil(const Discretisation& discretisation, double dt)
{
    Stencil stencil;
    for (const Lattice lattice : discretisation.lattices()) {
        const Forms forms = formsAt(discretisation, lattice, dt);
        for (int variable = 0; variable < discretisation.equation.variableCount(); ++variable) {
            stencil.rows.push_back(
                {lattice, variable, forms[variable].taps(discretisation.grid.dimension)});
        }
    }
    return stencil;
}

} // namespace fluxscope
