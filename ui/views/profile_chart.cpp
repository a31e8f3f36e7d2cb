#include "ui/views/profile_chart.h"

#include "ui/support/format.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

constexpr int mostPoints = 2400;

/// Each cell from end to end, so that a jump between flat cells is upright.
QList<QPointF> outline(const Slice& slice, const Equation& equation, Field field)
{
    const Grid& grid = slice.grid();
    const int stride = 1 + 2 * grid.cells[0] / mostPoints;
    const int pieces = slice.isFlat() ? 1 : std::clamp(mostPoints / 3 / grid.cells[0], 1, 24);
    QList<QPointF> points;
    for (int cell = 0; cell < grid.cells[0]; cell += stride) {
        for (int n = 0; n <= pieces; ++n) {
            const double x = grid.lower[0] +
                             grid.width(0) * (cell + std::clamp(1.0 * n / pieces, 1e-7, 1 - 1e-7));
            points.emplace_back(x, fieldValue(equation, field, slice.at(x, 0)));
        }
    }
    return points;
}

void addUnknowns(Chart& chart, const Slice& slice, int variable, int panel)
{
    const Grid& grid = slice.grid();
    Curve averages{"cell average", neutralOwner, Curve::Style::Thin};
    Curve points{"point value", neutralOwner, Curve::Style::Dots};
    for (int site = 0; site <= 2 * grid.cells[0]; ++site) {
        const auto x = [&](int offset) { return grid.position({site + offset, 0, 0})[0]; };
        const auto q = [&](int offset) { return slice.site(variable, site + offset, 0); };
        if (isMidCell(site)) {
            const double average = simpsonWeight(1) * (q(-1) + q(1)) + simpsonWeight(0) * q(0);
            averages.points << QPointF(x(-1), average) << QPointF(x(1), average)
                            << QPointF(x(1), NAN);
        } else {
            points.points.emplace_back(x(0), q(0));
        }
    }
    averages.owner = panel;
    chart.curves.push_back(averages);
    chart.curves.push_back(points);
}

} // namespace

QString fieldSymbol(Field field)
{
    return field == Field::Speed ? "|v|" : qt(nameOf(fieldNames, field));
}

Chart profileChart(const Snapshot& snapshot, int panel, const Interval& range)
{
    const Case& setup = *snapshot.setup;
    const PanelSnapshot& shown = snapshot.panels[panel];
    const Slice& slice = *shown.slice;
    const double room = 0.08 * (range.high - range.low);
    Chart chart{
        {"x", false, Interval{setup.grid.lower[0], setup.grid.upper[0]}},
        {fieldSymbol(setup.view.field), false, Interval{range.low - room, range.high + room}}};
    chart.curves.push_back({"reconstruction", panel, Curve::Style::Solid, false,
                            outline(slice, setup.equation, setup.view.field)});
    const std::optional<int> variable = variableOf(setup.equation, setup.view.field);
    if (variable && !slice.isFlat() && slice.grid().cells[0] <= 100) {
        addUnknowns(chart, slice, *variable, panel);
    }
    return chart;
}

} // namespace fluxscope
