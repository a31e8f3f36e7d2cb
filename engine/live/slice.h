#pragma once

#include "engine/methods/discretisation.h"
#include "engine/model/reconstruction.h"

#include <span>
#include <vector>

namespace fluxscope {

/// The scheme's reconstruction on a line or a plane: all of a 1-D or 2-D state, or a cut through
/// a 3-D one. It is parabolic along each axis in each cell, or flat without point values.
class Slice {
public:
    /// One variable's reference values on a lattice, to keep the errors against.
    struct Exact {
        int variable = 0;
        Lattice lattice;
        std::span<const double> values;
    };

    /// Below three dimensions `normal` must be 2, and `position` means nothing.
    Slice(const State& state, const Discretisation& discretisation, int normal, double position,
          const Exact* exact = nullptr);

    /// The line or plane as a grid of its own.
    [[nodiscard]] const Grid& grid() const { return m_grid; }
    [[nodiscard]] int normal() const { return m_normal; }
    [[nodiscard]] double position() const { return m_position; }
    [[nodiscard]] std::array<int, 2> axes() const { return planeAxes(m_normal); }
    [[nodiscard]] Point inSpace(double x, double y) const;
    [[nodiscard]] bool isFlat() const { return m_flat; }

    [[nodiscard]] Spot locate(int sliceAxis, double coordinate) const
    {
        return Spot::value(m_grid, sliceAxis, coordinate, m_flat);
    }

    /// At a site of the slice's grid.
    [[nodiscard]] double site(int variable, int x, int y) const
    {
        return m_values[(static_cast<std::size_t>(y) * m_width + x) * m_channels + variable];
    }

    /// On the line through the site `x`.
    [[nodiscard]] double at(int variable, int x, const Spot& y) const
    {
        if (m_grid.dimension == 1) {
            return y.weights[0] * site(variable, x, 0);
        }
        return y.of({site(variable, x, y.firstSite), site(variable, x, y.firstSite + 1),
                     site(variable, x, y.firstSite + 2)});
    }

    [[nodiscard]] double at(int variable, const Spot& x, const Spot& y) const
    {
        return x.of({at(variable, x.firstSite, y), at(variable, x.firstSite + 1, y),
                     at(variable, x.firstSite + 2, y)});
    }

    [[nodiscard]] Values at(double x, double y) const;

    /// The variable of the velocity along an axis of the slice. The equation must have one.
    [[nodiscard]] int velocityAlong(int sliceAxis) const
    {
        return m_velocity.value() + axes()[sliceAxis];
    }

    /// Of the velocity, across the plane too.
    [[nodiscard]] double divergence(double x, double y) const;
    /// The component along the plane's normal axis.
    [[nodiscard]] double vorticity(double x, double y) const;
    /// The error of the cell's average, or of its upper node. NaN if there is no reference.
    [[nodiscard]] double error(double x, double y) const;

private:
    void keepErrors(const State& state, const Exact& exact);
    [[nodiscard]] double slope(int variable, int sliceAxis, double x, double y) const;

    Grid m_grid;
    int m_normal;
    double m_position;
    bool m_flat;
    int m_variableCount;
    /// The variable of the velocity along x, if there is one.
    std::optional<int> m_velocity;
    /// The variables, and in 3-D the normal velocity's slope across the plane.
    int m_channels;
    int m_width = 0;
    std::vector<double> m_values;
    std::vector<double> m_errors;
};

} // namespace fluxscope
