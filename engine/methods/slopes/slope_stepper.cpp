#include "engine/methods/slopes/slope_stepper.h"

#include "engine/methods/boundaries.h"
#include "engine/methods/slopes/wave_sweep.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// By face of a line: the differences and the slope of the cell upwind of it, along the flow.
struct UpwindSlopes {
    explicit UpwindSlopes(int length) : b(length + 1), f(length + 1), s(length + 1) {}

    void take(const LineBuffer& q, int face, bool flowsUp)
    {
        b[face] = flowsUp ? q[face - 1] - q[face - 2] : q[face] - q[face + 1];
        f[face] = flowsUp ? q[face] - q[face - 1] : q[face - 1] - q[face];
    }

    std::vector<double> b;
    std::vector<double> f;
    std::vector<double> s;
};

} // namespace

SlopeStepper::SlopeStepper(const Discretisation& discretisation, Limiter limiter)
    : m_discretisation(discretisation), m_limiter(std::move(limiter)),
      m_lines(linesOf(discretisation))
{
}

void SlopeStepper::advance(State& state, double dt, int steps)
{
    const bool isUniform = m_discretisation.equation.isUniform();
    copyAverages(state, m_cells);
    for (int step = 0; step < steps; ++step) {
        m_density.assign(isUniform ? 0 : m_cells.size(), 1);
        for (int axis = 0; axis < std::ssize(m_lines); ++axis) {
            if (isUniform) {
                sweepWaves(m_discretisation, m_limiter, axis, dt, m_cells);
            } else {
                m_lines[axis].forEach([&](std::int64_t begin, std::int64_t end) {
                    sweepField(axis, dt, begin, end);
                });
            }
        }
    }
    copyAverages(m_cells, state);
    applyBoundaries(state, m_discretisation);
}

void SlopeStepper::sweepField(int axis, double dt, std::int64_t begin, std::int64_t end)
{
    const CellLines& lines = m_lines[axis];
    const int length = lines.length();
    const double ratio = dt / lines.width();
    // After the last sweep the density is 1 but for the error of the faces' quadrature.
    const bool isLast = axis + 1 == std::ssize(m_lines);
    LineBuffer q(length);
    LineBuffer density(length);
    UpwindSlopes slopes(length);

    for (std::int64_t line = begin; line < end; ++line) {
        const double* velocity = lines.faceVelocities(line);
        lines.gather(m_cells, 0, line, q);
        lines.gather(m_density, 0, line, density);
        for (int face = 0; face <= length; ++face) {
            slopes.take(q, face, velocity[face] > 0);
        }
        m_limiter.slopes(slopes.b, slopes.f, slopes.s);
        std::vector<double>& flux = slopes.s;
        for (int face = 0; face <= length; ++face) {
            const double c = ratio * velocity[face];
            const int upwind = c > 0 ? face - 1 : face;
            flux[face] = c * (q[upwind] + (1 - std::abs(c) / density[upwind]) / 2 * slopes.s[face]);
        }
        for (int i = 0; i < length; ++i) {
            const double amount = density[i] * q[i] + flux[i] - flux[i + 1];
            density[i] = isLast ? 1 : density[i] + ratio * (velocity[i] - velocity[i + 1]);
            q[i] = amount / density[i];
        }
        lines.scatter(q, 0, line, m_cells);
        lines.scatter(density, 0, line, m_density);
    }
}

} // namespace fluxscope
