#include "engine/methods/stepper.h"

#include "engine/equations/rows.h"
#include "engine/methods/segments.h"
#include "engine/support/expect.h"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace fluxscope {
namespace {

/// As NonlinearRows::survey, and site by site for an equation that has no rows.
bool surveyRun(const Physics& physics, const State& state, const Segment& sites, Point& fastest)
{
    if (const NonlinearRows* rows = physics.rows()) {
        return sites.count == 0 || rows->survey(runAt(state, sites.start), sites.count, fastest);
    }
    for (int i = 0; i < sites.count; ++i) {
        const Values q = state.valuesAt(shifted(sites.start, 0, 2 * i));
        if (!physics.admits(q)) {
            return false;
        }
        for (int axis = 0; axis < state.grid().dimension; ++axis) {
            fastest[axis] =
                std::max(fastest[axis], fastestSpeedOf(physics.waves(unitVector(axis), q)));
        }
    }
    return true;
}

} // namespace

std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation)
{
    const Method& method = *discretisation.scheme.method;
    expect(discretisation.equation.dimension() == discretisation.grid.dimension &&
               method.objectionTo(discretisation).empty(),
           "the method serves the equation and the grid");
    return method.makeStepper(discretisation);
}

Outlook outlookFrom(const State& state, const Discretisation& d)
{
    const Physics& physics = d.equation.physics();
    if (physics.isLinear()) {
        return {d.timeStep(), true};
    }
    std::mutex mutex;
    double crossingRate = 0;
    bool isSound = true;
    const std::vector<Lattice> lattices = d.lattices();
    const Segments segments(cellRows(d.grid));
    segments.share([&](std::int64_t begin, std::int64_t end) {
        Point fastest{};
        bool holds = true;
        for (std::int64_t n = begin; n < end; ++n) {
            for (const Lattice lattice : lattices) {
                holds =
                    surveyRun(physics, state, unknownsOf(segments[n], lattice, d.grid), fastest) &&
                    holds;
            }
        }
        const std::lock_guard lock(mutex);
        isSound = isSound && holds;
        for (int axis = 0; axis < d.grid.dimension; ++axis) {
            crossingRate = std::max(crossingRate, fastest[axis] / d.grid.width(axis));
        }
    });
    const double step = d.scheme.cfl / crossingRate; // not finite if nothing moves
    return {isSound && std::isnormal(step) ? step : d.timeStep(), isSound};
}

double timeStepFrom(const State& state, const Discretisation& discretisation)
{
    return outlookFrom(state, discretisation).timeStep;
}

} // namespace fluxscope
