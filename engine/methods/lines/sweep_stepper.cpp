#include "engine/methods/lines/sweep_stepper.h"

#include "engine/methods/boundaries.h"

#include <cmath>

namespace fluxscope {
namespace {

/// Roe's waves at the faces of one line, and what they add to the fluxes there.
class WaveCorrections {
public:
    WaveCorrections(const NonlinearRows& rows, int length, int variables)
        : m_rows(rows), m_faces(length + 1), m_variables(variables),
          m_speeds(length, rows.waveCount()), m_waves(rows.waveCount(), {length, variables}),
          m_upwind(m_faces), m_own(m_faces), m_limited(m_faces)
    {
    }

    void add(int axis, const LineBuffer& cells, const Limiter& limiter, double ratio, Run fluxes)
    {
        std::array<Run, RowPhysics::maxWaves> runs;
        for (std::size_t n = 0; n < m_waves.size(); ++n) {
            runs[n] = m_waves[n].from(-1);
        }
        m_rows.roeWaves(axis, cells.from(-2), cells.from(-1), m_faces + 2, m_speeds.from(-1), runs);
        for (int n = 0; n < std::ssize(m_waves); ++n) {
            addWave(m_waves[n].from(0), m_speeds.from(0)[n], limiter, ratio, fluxes);
        }
    }

private:
    void addWave(ConstRun wave, const double* speeds, const Limiter& limiter, double ratio,
                 Run fluxes)
    {
        for (int face = 0; face < m_faces; ++face) {
            const int upwind = speeds[face] > 0 ? face - 1 : face + 1;
            m_upwind[face] = m_own[face] = 0;
            for (int variable = 0; variable < m_variables; ++variable) {
                m_upwind[face] += wave[variable][upwind] * wave[variable][face];
                m_own[face] += wave[variable][face] * wave[variable][face];
            }
        }
        limiter.slopes(m_upwind, m_own, m_limited);
        for (int face = 0; face < m_faces; ++face) {
            const double speed = std::abs(speeds[face]);
            const double phi = m_own[face] == 0 ? 0 : m_limited[face] / m_own[face];
            for (int variable = 0; variable < m_variables; ++variable) {
                fluxes[variable][face] +=
                    speed * (1 - ratio * speed) / 2 * phi * wave[variable][face];
            }
        }
    }

    const NonlinearRows& m_rows;
    int m_faces;
    int m_variables;
    LineBuffer m_speeds;
    std::vector<LineBuffer> m_waves;
    std::vector<double> m_upwind;
    std::vector<double> m_own;
    std::vector<double> m_limited;
};

} // namespace

SweepStepper::SweepStepper(const Discretisation& discretisation, std::optional<Limiter> limiter)
    : m_discretisation(discretisation), m_limiter(std::move(limiter)),
      m_lines(linesOf(discretisation))
{
}

void SweepStepper::advance(State& state, double dt, int steps)
{
    copyAverages(state, m_cells);
    for (int step = 0; step < steps; ++step) {
        for (int axis = 0; axis < std::ssize(m_lines); ++axis) {
            m_lines[axis].forEach(
                [&](std::int64_t begin, std::int64_t end) { sweep(axis, dt, begin, end); });
        }
    }
    copyAverages(m_cells, state);
    applyBoundaries(state, m_discretisation);
}

void SweepStepper::sweep(int axis, double dt, std::int64_t begin, std::int64_t end)
{
    const NonlinearRows& rows = *m_discretisation.equation.physics().rows();
    const CellLines& lines = m_lines[axis];
    const int length = lines.length();
    const int variables = m_discretisation.equation.variableCount();
    const double ratio = dt / lines.width();
    LineBuffer cells(length, variables);
    LineBuffer fluxes(length, variables);
    WaveCorrections corrections(rows, length, variables);

    for (std::int64_t line = begin; line < end; ++line) {
        lines.gatherAll(m_cells, line, cells);
        rows.faceFlux(axis, m_limiter ? Split::upwind().viscosity() : Viscosity{}, cells.from(-1),
                      cells.from(0), length + 1, fluxes.from(0));
        if (m_limiter) {
            corrections.add(axis, cells, *m_limiter, ratio, fluxes.from(0));
        }
        const double smoothing = m_limiter ? 0 : 0.5;
        for (int variable = 0; variable < variables; ++variable) {
            double* q = cells.from(0)[variable];
            double* passed = fluxes.from(0)[variable];
            for (int face = 0; face <= length; ++face) {
                passed[face] = ratio * passed[face] - smoothing * (q[face] - q[face - 1]);
            }
            for (int i = 0; i < length; ++i) {
                q[i] += passed[i] - passed[i + 1];
            }
        }
        lines.scatterAll(cells, line, m_cells);
    }
}

} // namespace fluxscope
