#pragma once

#include "engine/methods/lines/cell_lines.h"
#include "engine/methods/stepper.h"

namespace fluxscope {

/// The values of `count` cells in a row at their faces on one side, from the averages around them.
/// `towards` is 1 for the upper faces, and -1 for the lower.
using FaceValues = void (*)(const double* averages, int towards, int count, double* values);

/// The method of lines with the flux J+ q_lower + J- q_upper through each face, or with a
/// nonlinear equation's own face flux. The face values need not be linear in the averages, so the
/// Runge-Kutta methods up to third order have their strong-stability-preserving forms, and the
/// fourth is the classical one.
class FaceFluxStepper : public Stepper {
public:
    FaceFluxStepper(const Discretisation& discretisation, FaceValues faceValues);

    static double bytes(const Discretisation& discretisation)
    {
        return cellStepperBytes(discretisation, 4);
    }

    void advance(State& state, double dt, int steps) override;

private:
    void step(double dt);
    /// Leaves dq/dt in m_rate.
    void findRate(const Cells& q);
    void addRate(const Cells& q, int axis, std::int64_t begin, std::int64_t end);
    void addNonlinearRate(const Cells& q, int axis, std::int64_t begin, std::int64_t end);

    Discretisation m_discretisation;
    FaceValues m_faceValues;
    std::vector<CellLines> m_lines;
    Cells m_cells;
    Cells m_stage;
    Cells m_rate;
    Cells m_sum;
};

} // namespace fluxscope
