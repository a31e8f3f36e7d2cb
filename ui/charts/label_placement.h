#pragma once

#include <QLineF>
#include <QList>
#include <QPolygonF>
#include <QRectF>

#include <optional>

namespace fluxscope {

/// Finds boxes for labels that no curve and no earlier label crosses. All is in pixels.
class LabelPlacer {
public:
    /// A point of a curve that isn't finite leaves a gap.
    LabelPlacer(const QRectF& bounds, QList<QPolygonF> curves)
        : m_bounds(bounds), m_curves(std::move(curves))
    {
    }

    struct Placement {
        QRectF box;
        /// From the point to a box that had to move away from it.
        std::optional<QLineF> leader;
    };

    /// A box at one of the points, which come best first; if none is clear, the least crossed.
    /// `anchor` is its side that touches the point. It never changes from above to below, where it
    /// could seem to name another curve.
    Placement place(const QSizeF& size, const QList<QPointF>& points, Qt::Alignment anchor);

    /// A box on any side of the point, `gap` or a few times that away from it.
    QRectF placeAround(const QSizeF& size, const QPointF& point, double gap);

    void avoid(const QRectF& box) { m_taken << box; }
    [[nodiscard]] const QRectF& bounds() const { return m_bounds; }

private:
    [[nodiscard]] double clutter(const QRectF& box) const;

    QRectF m_bounds;
    QList<QPolygonF> m_curves;
    QList<QRectF> m_taken;
};

} // namespace fluxscope
