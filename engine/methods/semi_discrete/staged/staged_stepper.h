#pragma once

#include "engine/methods/semi_discrete/staged/repair.h"
#include "engine/methods/stepper.h"

namespace fluxscope {

/// Semi-discrete Active Flux where a step isn't linear: for a nonlinear equation, or with the
/// limiter. Up to third order the Runge-Kutta methods are means of forward-Euler steps, and so keep
/// the bounds that those keep. The fourth is the classical one, and takes no limiter.
class StagedStepper : public Stepper {
public:
    /// The rows are the equation's own, and must outlive it.
    StagedStepper(const Discretisation& discretisation, const RowPhysics& rows, bool isLimited);

    /// `watch` is the limiter's, if there is one.
    static double bytes(const Discretisation& discretisation, int variables,
                        const std::optional<Watch>& watch);

    void advance(State& state, double dt, int steps) override;
    std::vector<bool> limitedCells(const State& state, double dt) override;

private:
    struct Limiting {
        Bounds bounds;
        Repair repair;
    };

    /// Returns the one of m_stages that holds the result.
    State& step(const State& state, double dt, std::vector<bool>* marks);
    State& classicalStep(const State& state, double dt);
    void takeStage(const Stage::Task& task);

    Discretisation m_discretisation;
    Stage m_stage;
    std::optional<Limiting> m_limiting;
    std::vector<State> m_stages;
};

} // namespace fluxscope
