#include "ui/scene/charts/label_placement.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fluxscope {
namespace {

/// How much of a line lies in a box.
double lengthWithin(const PlaneLine& line, const PlaneRect& box)
{
    const PlaneVector way = line.to - line.from;
    double enters = 0;
    double leaves = 1;
    const auto clip = [&](double start, double step, const Interval& within) {
        if (step != 0) {
            const auto [first, last] =
                std::minmax({(within.low - start) / step, (within.high - start) / step});
            enters = std::max(enters, first);
            leaves = std::min(leaves, last);
        } else if (start < within.low || start > within.high) {
            leaves = 0;
        }
    };
    clip(line.from.x, way.x, box.x);
    clip(line.from.y, way.y, box.y);
    return leaves > enters && std::isfinite(way.length()) ? (leaves - enters) * way.length() : 0;
}

PlaneRect commonPart(const PlaneRect& a, const PlaneRect& b)
{
    return {{std::max(a.x.low, b.x.low), std::min(a.x.high, b.x.high)},
            {std::max(a.y.low, b.y.low), std::min(a.y.high, b.y.high)}};
}

} // namespace

LabelPlacer::Placement LabelPlacer::place(const PlaneVector& size, const Polyline& points,
                                          Anchor anchor)
{
    // Of the box's width and height, the shares that lie before the point.
    const int row = static_cast<int>(anchor) / 3;
    const double above = row / 2.0;
    const std::array sides{static_cast<int>(anchor) % 3 / 2.0, 0.5, 0.0, 1.0};
    const PlaneVector away(0, (above == 1 ? -0.5 : 0.5) * size.y);
    const auto boxAt = [&](const PlaneVector& point, double left) {
        return PlaneRect::from(point - PlaneVector(left * size.x, above * size.y), size);
    };
    constexpr int mostSteps = 5;
    Placement best{boxAt(points.front(), sides.front())};
    double least = INFINITY;
    for (int steps = 0; steps <= mostSteps; ++steps) {
        for (const PlaneVector& point : points) {
            for (std::size_t n = 0; n < sides.size() && least > 0; ++n) {
                const PlaneRect box = boxAt(point + away * steps, sides[n]);
                const PlaneLine leader{point, box.at({0.5, away.y > 0 ? 0.0 : 1.0})};
                if (const double amount = clutter(box) + (steps > 0 ? clutter(leader) : 0);
                    amount < least) {
                    least = amount;
                    best = {box, steps > 0 ? std::optional(leader) : std::nullopt};
                }
            }
        }
    }
    avoid(best.box);
    return best;
}

PlaneRect LabelPlacer::placeAround(const PlaneVector& size, const PlaneVector& point, double gap)
{
    // Away from the middle first, where a field has least to show.
    const PlaneVector middle = m_bounds.at({0.5, 0.5});
    const double right = point.x < middle.x ? -1 : 1;
    const double down = point.y > middle.y ? 1 : -1;
    PlaneRect best;
    double least = INFINITY;
    for (int steps = 1; steps <= 4; ++steps) {
        for (const PlaneVector& way : {PlaneVector(right, down),
                                       {0, down},
                                       {-right, down},
                                       {right, 0},
                                       {-right, 0},
                                       {right, -down},
                                       {0, -down},
                                       {-right, -down}}) {
            const PlaneVector corner = point + way * (steps * gap / way.length()) +
                                       PlaneVector((way.x - 1) * size.x, (way.y - 1) * size.y) / 2;
            const PlaneRect box = PlaneRect::from(
                {std::max(m_bounds.x.low, std::min(corner.x, m_bounds.x.high - size.x)),
                 std::max(m_bounds.y.low, std::min(corner.y, m_bounds.y.high - size.y))},
                size);
            const PlaneRect wider = commonPart(box.grownBy(size.y / 3), m_bounds);
            if (const double amount =
                    clutter(wider) + clutter(leaderTo(box, point)) + steps * gap / 4;
                amount < least) {
                least = amount;
                best = box;
            }
        }
    }
    avoid(best);
    const PlaneLine leader = leaderTo(best, point);
    m_curves.push_back({leader.from, leader.to});
    return best;
}

/// The length of curve within the words. Other words, and the outside, count for much more. Their
/// cost grows with the overlap.
double LabelPlacer::clutter(const PlaneRect& box) const
{
    const PlaneRect words = box.grownBy(-box.height() / 5);
    const auto shareIn = [&](const PlaneRect& other) {
        const PlaneRect common = commonPart(other, words);
        return common.width() > 0 && common.height() > 0
                   ? common.width() * common.height() / (words.width() * words.height())
                   : 0;
    };
    const auto cost = [&](double share) { return share > 0 ? 10 * box.width() * (1 + share) : 0; };
    double amount = cost(commonPart(m_bounds, words) == words ? 0 : 1 - shareIn(m_bounds));
    for (const PlaneRect& taken : m_taken) {
        amount += cost(shareIn(taken));
    }
    for (const Polyline& curve : m_curves) {
        for (std::size_t n = 1; n < curve.size(); ++n) {
            amount += lengthWithin({curve[n - 1], curve[n]}, words);
        }
    }
    return amount;
}

/// The length of a leader within other words. What lies about its own point can't be avoided.
double LabelPlacer::clutter(const PlaneLine& leader) const
{
    double amount = 0;
    for (const PlaneRect& taken : m_taken) {
        amount += taken.contains(leader.from) ? 0 : 3 * lengthWithin(leader, taken);
    }
    return amount;
}

PlaneLine leaderTo(const PlaneRect& box, const PlaneVector& point)
{
    return {
        point,
        {std::clamp(point.x, box.x.low, box.x.high), std::clamp(point.y, box.y.low, box.y.high)}};
}

ChartWords wordsOf(const Chart& chart, const PlaneRect& bounds,
                   const std::function<PlaneVector(const PlaneVector&)>& pixelOf)
{
    const auto pixelsOf = [&](Polyline points) {
        std::ranges::transform(points, points.begin(), pixelOf);
        return points;
    };
    const auto isOutOfSight = [&](const PlaneVector& pixel) {
        return !bounds.grownBy(2).contains(pixel);
    };
    std::vector<Polyline> lines;
    if (!chart.labels.empty() || !chart.callouts.empty()) {
        for (const Curve& curve : chart.curves) {
            lines.push_back(pixelsOf(curve.points));
        }
        for (const PlaneLine& guide : chart.guides) {
            if (guide.from.x != guide.to.x && guide.from.y != guide.to.y) {
                lines.push_back(pixelsOf({guide.from, guide.to}));
            }
        }
    }
    ChartWords words{{}, {}, LabelPlacer(bounds, std::move(lines))};
    for (const ChartLabel& label : chart.labels) {
        Polyline pixels = pixelsOf(label.alternatives);
        pixels.insert(pixels.begin(), pixelOf(label.at));
        std::erase_if(pixels, isOutOfSight);
        if (!pixels.empty()) {
            words.labels.emplace_back(label, std::move(pixels));
        }
    }
    // Those that can't move come first, so that the others can keep clear of them.
    std::ranges::stable_partition(
        words.labels, [](const auto& entry) { return entry.first.alternatives.empty(); });
    for (Callout callout : chart.callouts) {
        callout.at = pixelOf(callout.at);
        if (!isOutOfSight(callout.at)) {
            words.callouts.push_back(std::move(callout));
        }
    }
    return words;
}

} // namespace fluxscope
