#include "engine/live/profile_path.h"

#include <cmath>

namespace fluxscope {

PointPair lineOf(const Case& setup)
{
    const Grid& grid = setup.grid;
    const auto [right, up] = planeAxes(setup.view.sliceAxis);
    const double middle = (grid.lower[up] + grid.upper[up]) / 2;
    return setup.view.line.value_or(
        PointPair{grid.lower[right], middle, grid.upper[right], middle});
}

std::vector<Point> profilePath(const Case& setup)
{
    const Grid& grid = setup.grid;
    const View& view = setup.view;
    if (grid.dimension > 1 && view.plot != PlotKind::Line && view.plot != PlotKind::Radial) {
        return {};
    }
    const auto [right, up] = planeAxes(view.sliceAxis);
    PointPair line = lineOf(setup);
    if (grid.dimension > 1 && view.plot == PlotKind::Radial) {
        line = {(grid.lower[right] + grid.upper[right]) / 2, (grid.lower[up] + grid.upper[up]) / 2,
                grid.upper[right], grid.upper[up]};
    } else if (grid.dimension == 1 && view.zoom) {
        line.fromX = view.zoom->fromX;
        line.toX = view.zoom->toX;
    }

    const int intervals = grid.dimension == 1 ? 1000 : 300;
    std::vector<Point> path(intervals + 1);
    for (int n = 0; n <= intervals; ++n) {
        path[n][view.sliceAxis] = view.slicePosition(grid, view.sliceAxis);
        path[n][right] = std::lerp(line.fromX, line.toX, 1.0 * n / intervals);
        path[n][up] = std::lerp(line.fromY, line.toY, 1.0 * n / intervals);
    }
    return path;
}

} // namespace fluxscope
