#pragma once

#include <QPointF>

#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace fluxscope {

using Shapes = vtkSmartPointer<vtkPolyData>;

/// Collects lines and filled shapes in the plane z = 0.
class ShapeBuilder {
public:
    void addLine(const std::vector<QPointF>& corners) { add(m_lines, corners); }
    /// It must be convex.
    void addPolygon(const std::vector<QPointF>& corners) { add(m_polygons, corners); }
    /// A regular polygon; with four corners, an upright square.
    void addDisc(const QPointF& middle, double radius, int cornerCount = 12);

    [[nodiscard]] Shapes shapes() const;

private:
    void add(vtkCellArray* cells, const std::vector<QPointF>& corners);

    vtkNew<vtkPoints> m_points;
    vtkNew<vtkCellArray> m_lines;
    vtkNew<vtkCellArray> m_polygons;
};

} // namespace fluxscope
