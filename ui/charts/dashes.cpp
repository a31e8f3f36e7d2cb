#include "ui/charts/dashes.h"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

std::optional<QLineF> partBetween(const QLineF& piece, const Interval& heights)
{
    if (std::isnan(piece.dx() + piece.dy()) || std::max(piece.y1(), piece.y2()) < heights.low ||
        std::min(piece.y1(), piece.y2()) > heights.high) {
        return std::nullopt;
    }
    const auto inside = [&](const QPointF& end) {
        const double y = std::clamp(end.y(), heights.low, heights.high);
        return y == end.y() ? end : piece.pointAt((y - piece.y1()) / piece.dy());
    };
    return QLineF(inside(piece.p1()), inside(piece.p2()));
}

} // namespace

std::vector<QPointF> dashesAlong(const std::vector<QPointF>& line, const QPen& pen,
                                 const Interval& heights)
{
    // Lengths in pen widths: of a dash at each even place, and of a space at each odd one.
    const QList<double> pattern = pen.dashPattern();
    if (pattern.empty()) {
        return line;
    }
    std::vector<QPointF> dashes;
    qsizetype place = 0;
    double left = pattern[0] * pen.widthF();
    const auto draw = [&](const QPointF& from, const QPointF& to) {
        if (place % 2 == 0) {
            if (dashes.empty() || dashes.back() != from) {
                dashes.insert(dashes.end(), {QPointF(NAN, NAN), from});
            }
            dashes.push_back(to);
        }
    };
    for (std::size_t n = 1; n < line.size(); ++n) {
        const std::optional<QLineF> piece = partBetween({line[n - 1], line[n]}, heights);
        if (!piece) {
            continue;
        }
        const double length = piece->length();
        QPointF from = piece->p1();
        double done = 0;
        while (done + left < length) {
            done += left;
            const QPointF to = piece->pointAt(done / length);
            draw(std::exchange(from, to), to);
            place = (place + 1) % pattern.size();
            left = pattern[place] * pen.widthF();
        }
        draw(from, piece->p2());
        left -= length - done;
    }
    return dashes;
}

} // namespace fluxscope
