#include "engine/live/slice.h"

#include "engine/support/parallel.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

Slice::Spot spotOn(const Grid& grid, int axis, double coordinate, bool flat)
{
    if (axis >= grid.dimension) {
        return {};
    }
    const double cells =
        std::clamp((coordinate - grid.lower[axis]) / grid.width(axis), 0.0, 1.0 * grid.cells[axis]);
    const int cell = std::min(static_cast<int>(cells), grid.cells[axis] - 1);
    return {2 * cell, flat ? std::array{0.0, 1.0, 0.0} : parabolaWeights(cells - cell)};
}

} // namespace

Slice::Slice(const State& state, const Scheme& scheme, int normal, double position)
    : m_flat(!scheme.hasPointValues()), m_variableCount(state.variableCount())
{
    const Grid& space = state.grid();
    normal = space.dimension == 3 ? normal : 2;
    m_axes = {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2};
    m_grid.dimension = std::min(space.dimension, 2);
    for (int i = 0; i < m_grid.dimension; ++i) {
        m_grid.cells[i] = space.cells[m_axes[i]];
        m_grid.lower[i] = space.lower[m_axes[i]];
        m_grid.upper[i] = space.upper[m_axes[i]];
        m_grid.boundary[i] = space.boundary[m_axes[i]];
    }

    const Spot cut = spotOn(space, normal, position, m_flat);
    const Box sites = m_grid.allSites();
    m_width = sites.count[0];
    m_values.resize(sites.size() * m_variableCount);
    parallelRanges(sites.rowCount(), 20'000 / m_width, [&](std::int64_t begin, std::int64_t end) {
        double* value = m_values.data() + begin * m_width * m_variableCount;
        Index site{};
        for (site[m_axes[1]] = static_cast<int>(begin); site[m_axes[1]] < end; ++site[m_axes[1]]) {
            for (site[m_axes[0]] = 0; site[m_axes[0]] < m_width; ++site[m_axes[0]]) {
                for (int variable = 0; variable < m_variableCount; ++variable, ++value) {
                    for (int n = 0; n < 3; ++n) {
                        if (const double weight = cut.weights[n]; weight != 0) {
                            site[normal] = cut.firstSite + n;
                            *value += weight * (m_flat ? state(variable, site)
                                                       : state.pointValue(variable, site));
                        }
                    }
                }
            }
        }
    });
}

Slice::Spot Slice::locate(int sliceAxis, double coordinate) const
{
    return spotOn(m_grid, sliceAxis, coordinate, m_flat);
}

Values Slice::at(const Spot& x, const Spot& y) const
{
    Values values{};
    for (int variable = 0; variable < m_variableCount; ++variable) {
        values[variable] = x.of({at(variable, x.firstSite, y), at(variable, x.firstSite + 1, y),
                                 at(variable, x.firstSite + 2, y)});
    }
    return values;
}

} // namespace fluxscope
