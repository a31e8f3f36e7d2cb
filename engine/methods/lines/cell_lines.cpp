#include "engine/methods/lines/cell_lines.h"

#include "engine/equations/velocity_field.h"
#include "engine/methods/boundaries.h"
#include "engine/sampling/gauss.h"
#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>

namespace fluxscope {

void copyAverages(const State& from, Cells& to)
{
    const Box centres = from.grid().centres();
    to.resize(centres.size() * from.variableCount());
    auto next = to.begin();
    for (int variable = 0; variable < from.variableCount(); ++variable) {
        for (std::int64_t row = 0; row < centres.rowCount(); ++row) {
            next = std::copy_n(&from(variable, centres.rowStart(row)), centres.count[0], next);
        }
    }
}

void copyAverages(const Cells& from, State& to)
{
    const Box centres = to.grid().centres();
    auto next = from.begin();
    for (int variable = 0; variable < to.variableCount(); ++variable) {
        for (std::int64_t row = 0; row < centres.rowCount(); ++row, next += centres.count[0]) {
            std::copy_n(next, centres.count[0], &to(variable, centres.rowStart(row)));
        }
    }
}

CellLines::CellLines(const Discretisation& d, int axis)
    : m_length(d.grid.cells[axis]), m_width(d.grid.width(axis)), m_boundary(d.grid.boundary[axis]),
      m_normalVelocity(d.equation.velocity(axis)), m_count(d.grid.centres().size() / m_length)
{
    for (int before = 0; before < axis; ++before) {
        m_stride *= d.grid.cells[before];
    }
    if (const VelocityField* field = d.equation.physics().velocityField()) {
        sampleVelocities(*field, d.grid, axis);
    }
}

void CellLines::sampleVelocities(const VelocityField& field, const Grid& grid, int axis)
{
    Box nodes = Box::cube(grid.dimension, 0, 2);
    nodes.count[axis] = 1;
    m_velocities.resize(m_count * (m_length + 1));
    forEach([&](std::int64_t begin, std::int64_t end) {
        std::vector<Point> points;
        std::vector<double> weights;
        for (std::int64_t line = begin; line < end; ++line) {
            for (int face = 0; face <= m_length; ++face) {
                // What leaves a periodic line at one end must enter at the other.
                Index site = grid.centres()[start(0, line)];
                site[axis] = 2 * (face == 0 && m_boundary == Boundary::Periodic ? m_length : face);
                nodes.forEach([&](const Index& n) {
                    Point& point = points.emplace_back(grid.position(site));
                    double& weight = weights.emplace_back(1);
                    for (int along = 0; along < grid.dimension; ++along) {
                        point[along] +=
                            along == axis ? 0 : threePointGauss[n[along]].place * grid.width(along);
                        weight *= along == axis ? 1 : threePointGauss[n[along]].weight;
                    }
                });
            }
        }
        const std::vector<double> values = field.at(grid, points)[axis];
        for (std::size_t n = 0; n < values.size(); ++n) {
            m_velocities[begin * (m_length + 1) + n / nodes.size()] += weights[n] * values[n];
        }
    });
}

std::int64_t CellLines::start(int variable, std::int64_t line) const
{
    return (variable * m_count + line / m_stride * m_stride) * m_length + line % m_stride;
}

void CellLines::gather(const Cells& cells, int variable, std::int64_t line, double* buffer) const
{
    const double* first = &cells[start(variable, line)];
    for (int cell = 0; cell < m_length; ++cell) {
        buffer[cell] = first[cell * m_stride];
    }
    const int last = m_length - 1;
    for (int k = 1; k <= LineBuffer::ghosts; ++k) {
        if (m_boundary == Boundary::Periodic) {
            buffer[-k] = buffer[m_length - k];
            buffer[last + k] = buffer[k - 1];
            continue;
        }
        const auto [depth, sign] =
            ghostSource(m_boundary, 2 * k - 1, variable == m_normalVelocity, false);
        buffer[-k] = sign * buffer[owningCell(depth)];
        buffer[last + k] = sign * buffer[last - owningCell(depth)];
    }
}

void CellLines::scatter(const double* buffer, int variable, std::int64_t line, Cells& cells) const
{
    double* first = &cells[start(variable, line)];
    for (int cell = 0; cell < m_length; ++cell) {
        first[cell * m_stride] = buffer[cell];
    }
}

void CellLines::gatherAll(const Cells& cells, std::int64_t line, LineBuffer& buffer) const
{
    for (int variable = 0; variable < buffer.variableCount(); ++variable) {
        gather(cells, variable, line, buffer.from(0)[variable]);
    }
}

void CellLines::scatterAll(const LineBuffer& buffer, std::int64_t line, Cells& cells) const
{
    for (int variable = 0; variable < buffer.variableCount(); ++variable) {
        scatter(buffer.from(0)[variable], variable, line, cells);
    }
}

void CellLines::forEach(const std::function<void(std::int64_t, std::int64_t)>& task) const
{
    constexpr int cellsWorthATask = 8192;
    parallelRanges(m_count, cellsWorthATask / m_length, Job(),
                   [&](std::int64_t begin, std::int64_t end) {
                       const FlushDenormals flush;
                       task(begin, end);
                   });
}

std::vector<CellLines> linesOf(const Discretisation& discretisation)
{
    std::vector<CellLines> lines;
    lines.reserve(discretisation.grid.dimension);
    for (int axis = 0; axis < discretisation.grid.dimension; ++axis) {
        lines.emplace_back(discretisation, axis);
    }
    return lines;
}

double cellStepperBytes(const Discretisation& d, int copies)
{
    const int buffersPerThread = d.equation.physics().isLinear() ? 16 : 40;
    const int velocities =
        d.equation.physics().velocityField() == nullptr ? 0 : d.grid.dimension + 1;
    return sizeof(double) *
           (d.grid.cellCount() * (copies * d.equation.variableCount() + velocities) +
            1.0 * buffersPerThread * std::ranges::max(d.grid.cells));
}

} // namespace fluxscope
