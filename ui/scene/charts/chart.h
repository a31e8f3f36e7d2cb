#pragma once

// What a plot shows, as plain values: they can be made on any thread, and tested without pixels.

#include "ui/scene/geometry.h"

#include <optional>
#include <string>
#include <vector>

namespace fluxscope {

/// Who a part of a chart belongs to, which sets its colour and dashes: a panel's index, or one of
/// these.
inline constexpr int neutralOwner = -1;
inline constexpr int dangerOwner = -2;
/// In the colour of text.
inline constexpr int inkOwner = -3;

struct Axis {
    struct Tick {
        double value;
        std::string label;
    };

    std::string label;
    bool logarithmic = false;
    /// Without one, it fits the curves.
    std::optional<Interval> range;
    /// Without any, round numbers are chosen.
    std::vector<Tick> ticks;
};

struct Curve {
    enum class Style {
        Bold,
        /// As thick, but without its owner's dashes: for a field, not a comparison.
        Solid,
        Thin,
        /// A run that is over.
        Faint,
        /// Wide and pale, for another curve to lie on.
        Band,
        Dots,
        BoldWithDots,
        /// A closed, filled outline.
        Region,
        /// Bold, and free to turn back.
        Loop,
        /// Marks for what has a place along x, but no value. placeCrosses gives them a height.
        Crosses,
    };

    std::string name;
    int owner = neutralOwner;
    Style style = Style::Bold;
    bool inLegend = false;
    /// One that isn't finite, or isn't positive on a logarithmic axis, leaves a gap.
    std::vector<PlaneVector> points;
    /// If it differs from the name that hovering shows.
    std::string legendName;
    /// Whether the axes make room for it.
    bool setsRange = true;
    /// What hovering says of each point besides its values, or nothing.
    std::vector<std::string> pointNotes;
};

/// The side or the corner of a text that faces its point, row by row.
enum class Anchor { TopLeft, Top, TopRight, Left, Centre, Right, BottomLeft, Bottom, BottomRight };

/// With left and right exchanged.
Anchor mirrored(Anchor anchor);

struct ChartLabel {
    PlaneVector at;
    std::string text;
    int owner = neutralOwner;
    Anchor anchor = Anchor::Centre;
    bool ringed = false;
    /// Other points that it may move to, best first, if a curve would cross it at this one.
    std::vector<PlaneVector> alternatives;
};

/// A label in a box, which points at a place.
struct Callout {
    PlaneVector at;
    std::string text;
    int owner = neutralOwner;

    bool operator==(const Callout&) const = default;
};

/// A vertical line.
struct Rule {
    double x = 0;
    std::string text;
    int owner = neutralOwner;
};

/// Values on an even grid whose outermost points lie at the ends of `x` and `y`.
struct Heat {
    int columns = 0;
    std::vector<double> values;
    Interval x;
    Interval y;
    Axis scale;
    Colours colours = Colours::Viridis;
    bool smooth = true;
    /// What hovering over each value says; by default its place and size.
    std::vector<std::string> descriptions;
};

/// A stretch of the x axis that is tinted, with its name running up it.
struct Shading {
    Interval x;
    std::string text;
};

struct Chart {
    Axis x;
    Axis y;
    std::vector<Curve> curves;
    std::vector<ChartLabel> labels;
    std::vector<Rule> rules;
    std::optional<Heat> heat;
    /// The region above this height is marked as unstable.
    std::optional<double> dangerAbove;
    bool equalScales = false;
    std::optional<Shading> shaded;
    /// Thin lines to compare slopes with. They are no data, and set no range.
    std::vector<PlaneLine> guides;
    /// With one, the axes are a ring about the origin that holds the curves, with a spoke at this
    /// many degrees.
    std::optional<double> polarAngle;
    /// Shown in place of the axes, where there is nothing to plot.
    std::string message;
    std::vector<Callout> callouts;
    /// The legend goes above the axes if it would hide something within them, and there is room.
    bool keepsLegendClear = false;
};

/// Whether a value can be drawn on such an axis.
bool isDrawable(bool logarithmic, double value);
bool isDrawable(const Chart& chart, const PlaneVector& point);

/// What the two ends of a colour bar say of values beyond them, which take the end's colour: "▼ 0",
/// "▲ 46", with the furthest value. Empty at an end that holds all.
struct Overflow {
    std::string below;
    std::string above;
};

Overflow overflowOf(const Heat& heat);

/// The largest distance of a curve from the origin, or 1 if none leaves it.
double polarRadius(const Chart& chart);

/// The ranges of both axes: their own, or ones that hold the curves with a little room.
std::pair<Interval, Interval> rangesOf(const Chart& chart);

/// Puts each curve of crosses in a row of its own, at the top of the y axis.
void placeCrosses(Chart& chart);
/// The same, after extending that axis so that the rows lie above the other curves.
void makeRoomForCrosses(Chart& chart);

} // namespace fluxscope
