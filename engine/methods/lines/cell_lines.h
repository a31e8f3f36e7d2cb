#pragma once

// For the steppers that hold averages alone, and work along one axis at a time.

#include "engine/methods/discretisation.h"
#include "engine/model/state.h"

#include <functional>

namespace fluxscope {

/// The averages, variable by variable, with x running fastest.
using Cells = std::vector<double>;

void copyAverages(const State& from, Cells& to);
void copyAverages(const Cells& from, State& to);

/// One line's values, from cell -ghosts to cell length + ghosts - 1.
class LineBuffer {
public:
    static constexpr int ghosts = 4;

    explicit LineBuffer(int length) : m_values(length + 2 * ghosts) {}

    double& operator[](int cell) { return m_values[cell + ghosts]; }
    const double& operator[](int cell) const { return m_values[cell + ghosts]; }

private:
    std::vector<double> m_values;
};

/// A grid's lines of cells along one axis. Face j of a line lies below its cell j.
class CellLines {
public:
    CellLines(const Discretisation& discretisation, int axis);

    [[nodiscard]] int length() const { return m_length; }
    [[nodiscard]] double width() const { return m_width; }

    /// With the ghosts that the boundary gives.
    void gather(const Cells& cells, int variable, std::int64_t line, LineBuffer& buffer) const;
    void scatter(const LineBuffer& buffer, int variable, std::int64_t line, Cells& cells) const;

    /// The mean of the velocity across each of the line's faces; null if it doesn't vary in space.
    [[nodiscard]] const double* faceVelocities(std::int64_t line) const
    {
        return m_velocities.empty() ? nullptr : &m_velocities[line * (m_length + 1)];
    }

    /// Covers all lines with ranges, on all threads.
    void forEach(const std::function<void(std::int64_t begin, std::int64_t end)>& task) const;

private:
    [[nodiscard]] std::int64_t start(int variable, std::int64_t line) const;
    void sampleVelocities(const VelocityField& field, const Grid& grid, int axis);

    int m_length;
    double m_width;
    Boundary m_boundary;
    std::optional<int> m_normalVelocity;
    std::int64_t m_stride = 1;
    std::int64_t m_count;
    std::vector<double> m_velocities;
};

/// One for each axis.
std::vector<CellLines> linesOf(const Discretisation& discretisation);

/// The memory of that many Cells, and of the lines.
double cellStepperBytes(const Discretisation& discretisation, int copies);

} // namespace fluxscope
