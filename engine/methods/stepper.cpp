#include "engine/methods/stepper.h"

#include "engine/support/expect.h"

#include <algorithm>

namespace fluxscope {

std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation)
{
    const Method& method = *discretisation.scheme.method;
    expect(discretisation.equation.dimension() == discretisation.grid.dimension &&
               method.objectionTo(discretisation).empty(),
           "the method serves the equation and the grid");
    return method.makeStepper(discretisation);
}

double timeStepFrom(const State& state, const Discretisation& d)
{
    const Physics& physics = d.equation.physics();
    if (physics.isLinear()) {
        return d.timeStep();
    }
    double crossingRate = 0;
    for (const Lattice lattice : d.lattices()) {
        d.grid.sites(lattice).forEach([&](const Index& site) {
            const Values q = state.valuesAt(site);
            for (int axis = 0; axis < d.grid.dimension; ++axis) {
                crossingRate =
                    std::max(crossingRate, fastestSpeedOf(physics.waves(unitVector(axis), q)) /
                                               d.grid.width(axis));
            }
        });
    }
    return crossingRate > 0 ? d.scheme.cfl / crossingRate : d.timeStep(); // nothing moves
}

} // namespace fluxscope
