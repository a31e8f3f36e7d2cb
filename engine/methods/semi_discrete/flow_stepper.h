#pragma once

#include "engine/methods/stepper.h"

namespace fluxscope {

/// The equation's velocity field at the sites from 0 to 2N, with one variable per axis.
State velocityAtSites(const Discretisation& discretisation);

/// Semi-discrete Active Flux for one variable in a velocity field. Each point value moves with the
/// velocity at its site, and the averages by Simpson's rule over velocity times q on the faces.
/// That is linear, so the nested Runge-Kutta form of StencilStepper holds.
class FlowStepper : public Stepper {
public:
    explicit FlowStepper(const Discretisation& discretisation);

    static double bytes(const Discretisation& d)
    {
        return (d.grid.dimension + 2) * State::bytes(d.grid, 1);
    }

    void advance(State& state, double dt, int steps) override;

private:
    /// Turns the averages of m_source, ghosts included, into the values at the centres.
    void findCentres();
    /// Each adds E q along a run of sites.
    void addPointRates(const Index& start, std::span<double> rates) const;
    void addAverageRates(const Index& start, std::span<double> rates) const;

    Discretisation m_discretisation;
    /// One variable per axis.
    State m_velocity;
    State m_source;
    State m_stage;
};

} // namespace fluxscope
