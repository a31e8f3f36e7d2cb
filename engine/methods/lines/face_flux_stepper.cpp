#include "engine/methods/lines/face_flux_stepper.h"

#include "engine/methods/boundaries.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

FaceFluxStepper::FaceFluxStepper(const Discretisation& discretisation, FaceValues faceValues)
    : m_discretisation(discretisation), m_faceValues(faceValues), m_lines(linesOf(discretisation))
{
}

void FaceFluxStepper::advance(State& state, double dt, int steps)
{
    copyAverages(state, m_cells);
    for (int n = 0; n < steps; ++n) {
        step(dt);
    }
    copyAverages(m_cells, state);
    applyBoundaries(state, m_discretisation);
}

void FaceFluxStepper::step(double dt)
{
    const int stages = m_discretisation.scheme.stageCount();
    m_stage = m_cells;
    if (stages == 4) {
        constexpr std::array weights{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
        m_sum = m_cells;
        for (int stage = 0; stage < stages; ++stage) {
            findRate(m_stage);
            for (std::size_t i = 0; i < m_cells.size(); ++i) {
                m_sum[i] += weights[stage] * dt * m_rate[i];
                m_stage[i] = m_cells[i] + (stage < 2 ? dt / 2 : dt) * m_rate[i];
            }
        }
        std::swap(m_cells, m_sum);
        return;
    }
    for (int stage = 0; stage < stages; ++stage) {
        findRate(m_stage);
        const double share = strongStabilityShare(stages, stage);
        for (std::size_t i = 0; i < m_cells.size(); ++i) {
            m_stage[i] = m_cells[i] + share * (m_stage[i] - m_cells[i] + dt * m_rate[i]);
        }
    }
    std::swap(m_cells, m_stage);
}

void FaceFluxStepper::findRate(const Cells& q)
{
    m_rate.assign(q.size(), 0);
    for (int axis = 0; axis < std::ssize(m_lines); ++axis) {
        m_lines[axis].forEach([&](std::int64_t begin, std::int64_t end) {
            m_discretisation.equation.physics().isLinear() ? addRate(q, axis, begin, end)
                                                           : addNonlinearRate(q, axis, begin, end);
        });
    }
}

void FaceFluxStepper::addRate(const Cells& q, int axis, std::int64_t begin, std::int64_t end)
{
    const Discretisation& d = m_discretisation;
    const CellLines& lines = m_lines[axis];
    const int length = lines.length();
    const int variables = d.equation.variableCount();
    const SmallMatrix jacobian = d.equation.jacobian(axis);
    const SmallMatrix viscosity = d.viscosity(axis);
    const double upwinding = d.scheme.split.isCentral ? 0 : 1;
    const double perWidth = 1 / lines.width();
    LineBuffer cells(length);
    LineBuffer lower(length);
    LineBuffer upper(length);
    std::vector fluxes(variables, LineBuffer(length));

    for (std::int64_t line = begin; line < end; ++line) {
        const double* velocity = lines.faceVelocities(line);
        std::ranges::for_each(fluxes,
                              [&](LineBuffer& flux) { std::fill_n(&flux[0], length + 1, 0); });
        for (int source = 0; source < variables; ++source) {
            const auto reads = [&](const SmallMatrix& matrix) {
                return std::ranges::any_of(matrix,
                                           [&](const Values& row) { return row[source] != 0; });
            };
            if (velocity == nullptr && !reads(jacobian) && !reads(viscosity)) {
                continue;
            }
            lines.gather(q, source, line, cells);
            m_faceValues(&cells[-1], 1, length + 1, &lower[0]);
            m_faceValues(&cells[0], -1, length + 1, &upper[0]);
            for (int target = 0; target < variables; ++target) {
                const double speed = jacobian[target][source];
                const double damping = viscosity[target][source];
                for (int j = 0; j <= length && (velocity != nullptr || speed != 0 || damping != 0);
                     ++j) {
                    const double a = velocity != nullptr ? velocity[j] : speed;
                    const double v = velocity != nullptr ? upwinding * std::abs(a) : damping;
                    fluxes[target][j] +=
                        (a * (lower[j] + upper[j]) + v * (lower[j] - upper[j])) / 2;
                }
            }
        }
        for (int variable = 0; variable < variables; ++variable) {
            lines.gather(m_rate, variable, line, cells);
            for (int i = 0; i < length; ++i) {
                cells[i] += (fluxes[variable][i] - fluxes[variable][i + 1]) * perWidth;
            }
            lines.scatter(cells, variable, line, m_rate);
        }
    }
}

void FaceFluxStepper::addNonlinearRate(const Cells& q, int axis, std::int64_t begin,
                                       std::int64_t end)
{
    const Discretisation& d = m_discretisation;
    const CellLines& lines = m_lines[axis];
    const int length = lines.length();
    const int variables = d.equation.variableCount();
    const double perWidth = 1 / lines.width();
    LineBuffer cells(length, variables);
    LineBuffer lower(length, variables);
    LineBuffer upper(length, variables);
    LineBuffer fluxes(length, variables);

    for (std::int64_t line = begin; line < end; ++line) {
        lines.gatherAll(q, line, cells);
        for (int variable = 0; variable < variables; ++variable) {
            m_faceValues(cells.from(-1)[variable], 1, length + 1, lower.from(0)[variable]);
            m_faceValues(cells.from(0)[variable], -1, length + 1, upper.from(0)[variable]);
        }
        d.equation.physics().rows()->faceFlux(axis, d.scheme.split.viscosity(), lower.from(0),
                                              upper.from(0), length + 1, fluxes.from(0));
        lines.gatherAll(m_rate, line, cells);
        for (int variable = 0; variable < variables; ++variable) {
            const double* flux = fluxes.from(0)[variable];
            double* rate = cells.from(0)[variable];
            for (int i = 0; i < length; ++i) {
                rate[i] += (flux[i] - flux[i + 1]) * perWidth;
            }
        }
        lines.scatterAll(cells, line, m_rate);
    }
}

} // namespace fluxscope
