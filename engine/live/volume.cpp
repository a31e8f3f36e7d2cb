#include "engine/live/volume.h"

#include "engine/live/named_site.h"
#include "engine/support/parallel.h"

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
    const Box points{{}, volume.size};
    volume.values.resize(points.size());
    const auto sampleRows = [&](std::int64_t begin, std::int64_t end) {
        float* next = volume.values.data() + begin * volume.size[0];
        for (std::int64_t row = begin; row < end; ++row) {
            const Index n = points.rowStart(row);
            for (const int x : sites[0]) {
                const Index site{x, sites[1][n[1]], sites[2][n[2]]};
                const bool isStored = !isMidCell(x) && !equation.storesOthers();
                const double value =
                    fieldValue(equation, field,
                               isStored ? state.valuesAt(site)
                                        : namedAt(state, equation, !scheme.hasPointValues(), site));
                *next++ =
                    std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -1e30, 1e30));
            }
        }
    };
    parallelRanges(points.rowCount(), 50'000 / volume.size[0], sampleRows);
    return volume;
}

} // namespace fluxscope
