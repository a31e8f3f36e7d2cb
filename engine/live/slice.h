#pragma once

#include "engine/model/discretisation.h"
#include "engine/model/state.h"

#include <vector>

namespace fluxscope {

/// The scheme's reconstruction on a line or a plane: all of a 1-D or 2-D state, or a cut through
/// a 3-D one. It is parabolic along each axis in each cell, or flat for finite volume.
class Slice {
public:
    /// `normal` and `position` place the cut, and matter only in 3-D.
    Slice(const State& state, const Scheme& scheme, int normal, double position);

    /// The line or plane as a grid of its own.
    [[nodiscard]] const Grid& grid() const { return m_grid; }
    /// The axes of space that run to the right and upwards.
    [[nodiscard]] std::array<int, 2> axes() const { return m_axes; }
    [[nodiscard]] bool isFlat() const { return m_flat; }
    [[nodiscard]] int variableCount() const { return m_variableCount; }

    /// A place along one of the slice's axes: its cell's first site, and the three sites' weights.
    struct Spot {
        int firstSite = 0;
        std::array<double, 3> weights{1, 0, 0};

        [[nodiscard]] double of(const std::array<double, 3>& values) const
        {
            return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
        }
    };
    /// A coordinate outside the domain is moved to its edge.
    [[nodiscard]] Spot locate(int sliceAxis, double coordinate) const;

    /// On the line through the site `x`.
    [[nodiscard]] double at(int variable, int x, const Spot& y) const
    {
        if (m_grid.dimension == 1) {
            return site(variable, x, 0);
        }
        return y.of({site(variable, x, y.firstSite), site(variable, x, y.firstSite + 1),
                     site(variable, x, y.firstSite + 2)});
    }
    [[nodiscard]] Values at(const Spot& x, const Spot& y) const;
    [[nodiscard]] Values at(double x, double y) const { return at(locate(0, x), locate(1, y)); }

    /// The reconstruction at a site of the slice's grid.
    [[nodiscard]] double site(int variable, int x, int y) const
    {
        return m_values[(static_cast<std::size_t>(y) * m_width + x) * m_variableCount + variable];
    }

private:
    Grid m_grid;
    std::array<int, 2> m_axes{0, 1};
    bool m_flat;
    int m_variableCount;
    int m_width = 0;
    std::vector<double> m_values;
};

} // namespace fluxscope
