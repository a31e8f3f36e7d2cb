#include "ui/web/chart_drawing.h"

#include "ui/scene/format.h"

#include <algorithm>
#include <numbers>

namespace fluxscope {
namespace {

TextStyle labelStyle(const Drawing& drawing, int owner, double align = 0.5)
{
    return {drawing.colourOf(owner), drawing.em(0.85), owner != neutralOwner, align};
}

PlaneVector sizeOf(const std::vector<std::string>& lines, const TextStyle& style)
{
    PlaneVector size(0, 1.25 * style.size * static_cast<double>(lines.size()));
    for (const std::string& line : lines) {
        size.x = std::max(size.x, style.widthOf(line));
    }
    return size;
}

/// A line of text that can't move, so the labels keep clear of it.
void drawCaption(Drawing& drawing, const std::string& text, const PlaneVector& at,
                 const TextStyle& style, LabelPlacer& placer)
{
    drawing.text(text, at, style);
    const PlaneVector size = sizeOf({text}, style);
    placer.avoid(style.isUpright
                     ? PlaneRect::from(at - PlaneVector(size.y / 2, (1 - style.align) * size.x),
                                       {size.y, size.x})
                     : PlaneRect::from(at - PlaneVector(style.align * size.x, size.y / 2), size));
}

void drawHeat(Drawing& drawing, const Heat& heat, const ChartAxes& axes)
{
    const PixelSize size{heat.columns, static_cast<int>(heat.values.size()) / heat.columns};
    const Interval range = heat.scale.range.value_or(Interval{0, 1});
    const ColourMap colours(heat.colours, range, heat.scale.logarithmic);
    std::vector<unsigned char> rgba;
    for (const double value : heat.values) {
        const Rgb colour = colours(value > range.low ? value : range.low);
        for (const int part : {redOf(colour), greenOf(colour), blueOf(colour), 255}) {
            rgba.push_back(static_cast<unsigned char>(part));
        }
    }
    // Its outermost values lie in the middles of their pixels.
    const PlaneVector half((heat.x.high - heat.x.low) / std::max(1, size.width - 1) / 2,
                           (heat.y.high - heat.y.low) / std::max(1, size.height - 1) / 2);
    const PlaneVector from = axes.pixelOf({heat.x.low - half.x, heat.y.high + half.y});
    const PlaneVector to = axes.pixelOf({heat.x.high + half.x, heat.y.low - half.y});
    drawing.image(rgba, size, PlaneRect::from(from, to - from), heat.smooth);
}

void drawPolarAxes(Drawing& drawing, const Chart& chart, const ChartAxes& axes, double degrees)
{
    const double ring = polarRadius(chart);
    const PlaneVector middle = axes.pixelOf({0, 0});
    const double radius = axes.pixelOf({ring, 0}).x - middle.x;
    drawing.discs({middle}, radius, {drawing.ink().faint, 1});
    for (const PlaneVector& arm : {PlaneVector(radius, 0), {0, radius}}) {
        drawing.line({middle - arm, middle + arm}, {drawing.ink().border, 1});
    }
    const double angle = degrees * std::numbers::pi / 180;
    drawing.line({middle, middle + PlaneVector(std::cos(angle), -std::sin(angle)) * radius},
                 {drawing.ink().text, 1.3});
    const TextStyle style = labelStyle(drawing, neutralOwner, 0);
    drawing.text("0°", middle + PlaneVector(radius + drawing.em(0.2), 0), style);
    drawing.paragraph(style.wrapped("leading term\nby direction", INFINITY),
                      axes.box.at({0, 0}) + PlaneVector(0, drawing.em(1.1)), style);
    drawing.text(ring == 1 ? "" : "ring: " + formatNumber(ring, 2),
                 axes.box.at({0, 1}) - PlaneVector(0, drawing.em(0.6)), style);
}

void drawBackdrop(Drawing& drawing, const Chart& chart, const ChartAxes& axes, LabelPlacer& placer)
{
    const auto& [box, frame] = axes;
    if (chart.heat) {
        drawHeat(drawing, *chart.heat, axes);
    }
    if (chart.dangerAbove && *chart.dangerAbove < frame.window.y.high) {
        const double height = std::max(*chart.dangerAbove, frame.window.y.low);
        drawing.rectangle({box.x, {box.y.low, axes.pixelOf({frame.window.x.high, height}).y}},
                          {drawing.ink().dangerWash});
    }
    if (const std::optional<Shading>& shaded = chart.shaded) {
        const auto across = [&](double x) {
            return axes
                .pixelOf({std::clamp(x, axes.frame.window.x.low, axes.frame.window.x.high),
                          axes.frame.window.y.high})
                .x;
        };
        if (const PlaneRect band{{across(shaded->x.low), across(shaded->x.high)}, box.y};
            band.width() > 0) {
            drawing.rectangle(band, {drawing.colourOf(neutralOwner, 36)});
            TextStyle style = labelStyle(drawing, neutralOwner);
            style.isUpright = true;
            const double x = std::max(band.at({0.5, 0}).x, box.x.low + drawing.em(0.6));
            drawCaption(drawing, shaded->text,
                        {std::min(x, box.x.high - drawing.em(0.6)), box.at({0, 0.5}).y}, style,
                        placer);
        }
    }
    if (chart.polarAngle) {
        drawPolarAxes(drawing, chart, axes, *chart.polarAngle);
    }
    std::vector<Polyline> guides;
    guides.reserve(chart.guides.size());
    for (const PlaneLine& guide : chart.guides) {
        guides.push_back({axes.pixelOf(guide.from), axes.pixelOf(guide.to)});
    }
    drawing.path(guides, {drawing.colourOf(neutralOwner, 190), 1});
}

/// Neighbouring captions take turns in three rows.
void drawRules(Drawing& drawing, const Chart& chart, const ChartAxes& axes, LabelPlacer& placer)
{
    int number = 0;
    for (const Rule& rule : chart.rules) {
        const double x = axes.pixelOf({rule.x, axes.frame.window.y.high}).x;
        const double row = number++ % 3;
        if (axes.box.contains({x, axes.box.y.low})) {
            drawing.line({{x, axes.box.y.low}, {x, axes.box.y.high}},
                         {drawing.colourOf(rule.owner), 1.3,
                          rule.text.empty() ? std::vector<double>() : std::vector{1.5, 3.0}});
            const double align = x > axes.box.at({0.5, 0}).x ? 1 : 0;
            drawCaption(
                drawing, rule.text,
                {x + drawing.em(0.3 - 0.6 * align), axes.box.y.low + drawing.em(0.6 + 1.1 * row)},
                labelStyle(drawing, rule.owner, align), placer);
        }
    }
}

void drawLabel(Drawing& drawing, const ChartLabel& label, const Polyline& pixels,
               LabelPlacer& placer)
{
    const TextStyle style = labelStyle(drawing, label.owner);
    const std::vector<std::string> lines = style.wrapped(label.text, placer.bounds().width());
    const PlaneVector padding = label.ringed ? PlaneVector(1.4, 1) : PlaneVector(0.6, 0.3);
    const auto [box, leader] =
        placer.place(sizeOf(lines, style) + padding * drawing.em(), pixels, label.anchor);
    drawing.paragraph(lines, box.at({0.5, 0.5}), style);
    if (label.ringed) {
        drawing.discs({pixels.front()}, drawing.em(0.5), {style.colour, drawing.em(1.0 / 6)});
    }
    if (leader) {
        drawing.line({leader->from, leader->to}, {drawing.ink().text, 1});
    }
}

} // namespace

void drawCurve(Drawing& drawing, const Curve& curve, const ChartAxes& axes)
{
    CurveMarks marks = marksOf(curve, axes.frame);
    const auto toPixels = [&](Polyline& points) {
        std::ranges::transform(points, points.begin(),
                               [&](const PlaneVector& at) { return pixelAt(axes.box, at); });
    };
    std::ranges::for_each(marks.lines, toPixels);
    toPixels(marks.dots);
    toPixels(marks.area);
    const CurveLook look = lookOf(curve);
    if (!marks.area.empty()) {
        drawing.line(marks.area, {drawing.colourOf(curve.owner, look.fillAlpha)});
    }
    const Pen pen = penOf(drawing, curve, axes.box.width());
    drawing.path(marks.lines, pen);
    const double radius = drawing.em(marks.dotSize / 2);
    if (!look.hasCrosses) {
        drawing.discs(marks.dots, radius, {pen.colour});
        return;
    }
    for (const PlaneVector& at : marks.dots) {
        for (const PlaneVector& arm : {PlaneVector(0.85, 0.85), {0.85, -0.85}}) {
            drawing.line({at - arm * radius, at + arm * radius}, {pen.colour, radius / 2});
        }
    }
}

void drawCallouts(Drawing& drawing, const std::vector<Callout>& callouts, LabelPlacer placer)
{
    const double radius = drawing.em(0.5);
    for (const Callout& callout : callouts) {
        placer.avoid(PlaneRect::from(callout.at, {}).grownBy(radius));
    }
    const TextStyle style{drawing.ink().text, drawing.em(0.95), true};
    for (const Callout& callout : callouts) {
        const std::vector<std::string> lines = style.wrapped(
            callout.text, std::min(drawing.em(13), placer.bounds().width() - drawing.em(1.2)));
        const PlaneRect box =
            placer.placeAround(sizeOf(lines, style) + PlaneVector(0.8, 0.4) * drawing.em(),
                               callout.at, drawing.em(1.5));
        const PlaneVector end = leaderTo(box, callout.at).to;
        const PlaneVector way = end - callout.at;
        // The paper's colour round the line keeps it clear of any field.
        for (const Pen& pen : {Pen{drawing.ink().paper, drawing.em(0.3)},
                               {drawing.colourOf(callout.owner), drawing.em(0.14)}}) {
            drawing.discs({callout.at}, radius, pen);
            if (way.length() > radius && !lines.empty()) {
                drawing.line({callout.at + way * (radius / way.length()), end}, pen);
            }
        }
        if (!lines.empty()) {
            drawing.rectangle(box, {drawing.ink().paper});
            drawing.rectangle(box, {drawing.colourOf(callout.owner), drawing.em(0.11)});
            drawing.paragraph(lines, box.at({0.5, 0.5}), style);
            drawing.description += ". " + callout.text;
        }
    }
}

void drawWithinAxes(Drawing& drawing, const Chart& chart, const ChartAxes& axes,
                    const PlaneRect& shown)
{
    drawing.clip(shown);
    auto [labels, callouts, placer] =
        wordsOf(chart, shown, [&](const PlaneVector& point) { return axes.pixelOf(point); });
    drawBackdrop(drawing, chart, axes, placer);
    for (const Curve& curve : chart.curves) {
        drawCurve(drawing, curve, axes);
    }
    drawRules(drawing, chart, axes, placer);
    drawing.clip(drawing.surface().box());
    for (const auto& [label, pixels] : labels) {
        drawLabel(drawing, label, pixels, placer);
    }
    drawCallouts(drawing, callouts, std::move(placer));
}

void drawChart(Drawing& drawing, const Chart& chart)
{
    if (!chart.message.empty()) {
        const TextStyle style{drawing.ink().faint, drawing.em(0.95)};
        drawing.paragraph(style.wrapped(chart.message, drawing.surface().width - drawing.em(2)),
                          drawing.surface().box().at({0.5, 0.5}), style);
        drawing.description = chart.message;
        return;
    }
    drawing.description =
        chart.heat ? chart.heat->scale.label : chart.y.label + " against " + chart.x.label;
    const ChartAxes axes = drawAxes(drawing, chart);
    drawWithinAxes(drawing, chart, axes, axes.box);
}

} // namespace fluxscope
