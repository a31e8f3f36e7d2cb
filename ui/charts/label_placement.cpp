#include "ui/charts/label_placement.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fluxscope {
namespace {

QRectF boxTouching(const QPointF& point, const QSizeF& size, Qt::Alignment anchor)
{
    const auto share = [&](Qt::AlignmentFlag start, Qt::AlignmentFlag end) {
        return anchor.testFlag(start) ? 0 : (anchor.testFlag(end) ? 1 : 0.5);
    };
    return {point - QPointF(share(Qt::AlignLeft, Qt::AlignRight) * size.width(),
                            share(Qt::AlignTop, Qt::AlignBottom) * size.height()),
            size};
}

/// How much of a line lies in a box.
double lengthWithin(const QLineF& line, const QRectF& box)
{
    double enters = 0;
    double leaves = 1;
    const auto clip = [&](double start, double step, double low, double high) {
        if (step != 0) {
            const auto [first, last] = std::minmax({(low - start) / step, (high - start) / step});
            enters = std::max(enters, first);
            leaves = std::min(leaves, last);
        } else if (start < low || start > high) {
            leaves = 0;
        }
    };
    clip(line.x1(), line.dx(), box.left(), box.right());
    clip(line.y1(), line.dy(), box.top(), box.bottom());
    return leaves > enters && std::isfinite(line.length()) ? (leaves - enters) * line.length() : 0;
}

} // namespace

LabelPlacer::Placement LabelPlacer::place(const QSizeF& size, const QList<QPointF>& points,
                                          Qt::Alignment anchor)
{
    const Qt::Alignment level = anchor & Qt::AlignVertical_Mask;
    const std::array sides{anchor, level | Qt::AlignHCenter, level | Qt::AlignLeft,
                           level | Qt::AlignRight};
    const QPointF away(0, (level == Qt::AlignBottom ? -0.5 : 0.5) * size.height());
    constexpr int mostSteps = 5;
    Placement best{boxTouching(points.front(), size, anchor)};
    double least = INFINITY;
    for (int steps = 0; steps <= mostSteps; ++steps) {
        for (const QPointF& point : points) {
            for (std::size_t n = 0; n < sides.size() && least > 0; ++n) {
                const QRectF box = boxTouching(point + steps * away, size, sides[n]);
                if (const double amount = clutter(box); amount < least) {
                    least = amount;
                    const QPointF end(box.center().x(), away.y() > 0 ? box.top() : box.bottom());
                    best = {box, steps > 0 ? std::optional(QLineF(point, end)) : std::nullopt};
                }
            }
        }
    }
    m_taken << best.box;
    return best;
}

QRectF LabelPlacer::placeAround(const QSizeF& size, const QPointF& point, double gap)
{
    // Away from the middle first, where a field has least to show.
    const double right = point.x() < m_bounds.center().x() ? -1 : 1;
    const double down = point.y() > m_bounds.center().y() ? 1 : -1;
    QRectF best;
    double least = INFINITY;
    for (int steps = 1; steps <= 4; ++steps) {
        for (const QPointF& way : {QPointF(right, down),
                                   {0, down},
                                   {-right, down},
                                   {right, 0},
                                   {-right, 0},
                                   {right, -down},
                                   {0, -down},
                                   {-right, -down}}) {
            QRectF box({}, size);
            box.moveCenter(point + steps * gap * way / std::hypot(way.x(), way.y()) +
                           QPointF(way.x() * size.width(), way.y() * size.height()) / 2);
            box.moveTo(
                std::max(m_bounds.left(), std::min(box.left(), m_bounds.right() - box.width())),
                std::max(m_bounds.top(), std::min(box.top(), m_bounds.bottom() - box.height())));
            const double room = box.height() / 3;
            const QRectF wider = box.adjusted(-room, -room, room, room) & m_bounds;
            if (const double amount = clutter(wider) + steps * gap / 4; amount < least) {
                least = amount;
                best = box;
            }
        }
    }
    m_taken << best;
    return best;
}

/// The length of curve within the words. Other words, and the outside, count for much more.
double LabelPlacer::clutter(const QRectF& box) const
{
    const double padding = box.height() / 5;
    const QRectF words = box.adjusted(padding, padding, -padding, -padding);
    double amount = m_bounds.contains(words) ? 0 : 10 * box.width();
    for (const QRectF& taken : m_taken) {
        amount += taken.intersects(words) ? 10 * box.width() : 0;
    }
    for (const QPolygonF& curve : m_curves) {
        for (qsizetype n = 1; n < curve.size(); ++n) {
            amount += lengthWithin({curve[n - 1], curve[n]}, words);
        }
    }
    return amount;
}

} // namespace fluxscope
