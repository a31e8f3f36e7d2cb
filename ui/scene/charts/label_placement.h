#pragma once

#include "ui/scene/charts/chart.h"

#include <functional>

namespace fluxscope {

/// Finds boxes for labels that no curve and no earlier label crosses. All is in a painter's pixels,
/// so here y runs downwards.
class LabelPlacer {
public:
    /// A point of a curve that isn't finite leaves a gap.
    LabelPlacer(const PlaneRect& bounds, std::vector<Polyline> curves)
        : m_bounds(bounds), m_curves(std::move(curves))
    {
    }

    struct Placement {
        PlaneRect box;
        /// From the point to a box that had to move away from it.
        std::optional<PlaneLine> leader;
    };

    /// A box at one of the points, which come best first; if none is clear, the least crossed.
    /// It never changes from above to below, where it could seem to name another curve.
    Placement place(const PlaneVector& size, const Polyline& points, Anchor anchor);

    /// A box on any side of the point, `gap` or a few times that away from it.
    PlaneRect placeAround(const PlaneVector& size, const PlaneVector& point, double gap);

    void avoid(const PlaneRect& box) { m_taken.push_back(box); }
    [[nodiscard]] const PlaneRect& bounds() const { return m_bounds; }

private:
    [[nodiscard]] double clutter(const PlaneRect& box) const;
    [[nodiscard]] double clutter(const PlaneLine& leader) const;

    PlaneRect m_bounds;
    std::vector<Polyline> m_curves;
    std::vector<PlaneRect> m_taken;
};

/// From the point to the nearest one of the box.
PlaneLine leaderTo(const PlaneRect& box, const PlaneVector& point);

/// Those of a chart's labels and callouts that are in sight, with their points in pixels.
struct ChartWords {
    /// Each with the points that it may stand at, in the order to place them in.
    std::vector<std::pair<ChartLabel, Polyline>> labels;
    std::vector<Callout> callouts;
    /// It keeps clear of the curves and the sloping guides.
    LabelPlacer placer;
};

/// `pixelOf` gives NaN for a point that can't be drawn.
ChartWords wordsOf(const Chart& chart, const PlaneRect& bounds,
                   const std::function<PlaneVector(const PlaneVector&)>& pixelOf);

} // namespace fluxscope
