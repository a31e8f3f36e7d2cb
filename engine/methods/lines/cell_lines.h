#pragma once

// For the steppers that hold averages alone, and work along one axis at a time.

#include "engine/equations/rows.h"
#include "engine/methods/discretisation.h"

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

    explicit LineBuffer(int length) : LineBuffer(length, 1) {}
    LineBuffer(int length, int variables)
        : m_pitch(length + 2 * ghosts + lineDoubles), m_values(m_pitch * variables)
    {
    }

    [[nodiscard]] int variableCount() const
    {
        return static_cast<int>(std::ssize(m_values) / m_pitch);
    }
    /// All variables, from that cell on.
    Run from(int cell) { return {&(*this)[cell], m_pitch}; }
    [[nodiscard]] ConstRun from(int cell) const { return {&(*this)[cell], m_pitch}; }

    /// Of the first variable.
    double& operator[](int cell) { return m_values[cell + ghosts]; }
    const double& operator[](int cell) const { return m_values[cell + ghosts]; }

private:
    std::ptrdiff_t m_pitch;
    std::vector<double> m_values;
};

/// A grid's lines of cells along one axis. Face j of a line lies below its cell j.
class CellLines {
public:
    CellLines(const Discretisation& discretisation, int axis);

    [[nodiscard]] int length() const { return m_length; }
    [[nodiscard]] double width() const { return m_width; }

    /// With the ghosts that the boundary gives.
    void gather(const Cells& cells, int variable, std::int64_t line, LineBuffer& buffer) const
    {
        gather(cells, variable, line, &buffer[0]);
    }
    void scatter(const LineBuffer& buffer, int variable, std::int64_t line, Cells& cells) const
    {
        scatter(&buffer[0], variable, line, cells);
    }
    /// The same for all the buffer's variables.
    void gatherAll(const Cells& cells, std::int64_t line, LineBuffer& buffer) const;
    void scatterAll(const LineBuffer& buffer, std::int64_t line, Cells& cells) const;

    /// The mean of the velocity across each of the line's faces; null if it doesn't vary in space.
    [[nodiscard]] const double* faceVelocities(std::int64_t line) const
    {
        return m_velocities.empty() ? nullptr : &m_velocities[line * (m_length + 1)];
    }

    /// Covers all lines with ranges, on all threads.
    void forEach(const std::function<void(std::int64_t begin, std::int64_t end)>& task) const;

private:
    [[nodiscard]] std::int64_t start(int variable, std::int64_t line) const;
    void gather(const Cells& cells, int variable, std::int64_t line, double* buffer) const;
    void scatter(const double* buffer, int variable, std::int64_t line, Cells& cells) const;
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
