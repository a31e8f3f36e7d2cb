#include "ui/views/shape_builder.h"

#include <vtkCellArray.h>

#include <cmath>
#include <numbers>

namespace fluxscope {

void ShapeBuilder::addDisc(const QPointF& middle, double radius, int cornerCount)
{
    std::vector<QPointF> corners(cornerCount);
    for (int n = 0; n < cornerCount; ++n) {
        const double angle = 2 * std::numbers::pi * (n + 0.5) / cornerCount;
        corners[n] = middle + radius * QPointF(std::cos(angle), std::sin(angle));
    }
    addPolygon(corners);
}

Shapes ShapeBuilder::shapes() const
{
    auto result = Shapes::New();
    result->SetPoints(m_points);
    result->SetLines(m_lines);
    result->SetPolys(m_polygons);
    return result;
}

void ShapeBuilder::add(vtkCellArray* cells, const std::vector<QPointF>& corners)
{
    cells->InsertNextCell(static_cast<int>(corners.size()));
    for (const QPointF& corner : corners) {
        cells->InsertCellPoint(m_points->InsertNextPoint(corner.x(), corner.y(), 0));
    }
}

} // namespace fluxscope
