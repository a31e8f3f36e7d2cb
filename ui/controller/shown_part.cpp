#include "ui/controller/shown_part.h"

namespace fluxscope {

QRectF windowOf(const Case& setup, int normal)
{
    const auto [right, up] = planeAxes(normal);
    const PointPair whole{setup.grid.lower[right], setup.grid.lower[up], setup.grid.upper[right],
                          setup.grid.upper[up]};
    const bool zooms = normal == setup.view.sliceAxis && setup.view.layout != Layout::Volume;
    const PointPair part = zooms ? setup.view.zoom.value_or(whole) : whole;
    return {QPointF(part.fromX, part.fromY), QPointF(part.toX, part.toY)};
}

} // namespace fluxscope
