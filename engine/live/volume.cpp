#include "engine/live/volume.h"

#include "engine/live/named_site.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

Volume sampleVolume(const State& state, const Equation& equation, const Scheme& scheme, Field field)
{
    // All sites of a coarse axis, the nodes of a finer one, and the nearest nodes of a very fine
    // one.
    const Index& cells = state.grid().cells;
    Volume volume;
    std::array<std::vector<int>, maxDimension> sites;
    for (int axis = 0; axis < maxDimension; ++axis) {
        const bool coarse = cells[axis] <= 32;
        const int intervals = coarse ? 2 * cells[axis] : std::min(cells[axis], 100);
        volume.size[axis] = intervals + 1;
        for (int n = 0; n <= intervals; ++n) {
            sites[axis].push_back(
                coarse ? n : 2 * static_cast<int>(std::lround(1.0 * n * cells[axis] / intervals)));
        }
    }
    Box{{}, volume.size}.forEach([&](const Index& n) {
        const Values values = namedAt(state, equation, !scheme.hasPointValues(),
                                      {sites[0][n[0]], sites[1][n[1]], sites[2][n[2]]});
        const double value = fieldValue(equation, field, values);
        volume.values.push_back(
            std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -1e30, 1e30)));
    });
    return volume;
}

} // namespace fluxscope
