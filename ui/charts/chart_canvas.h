#pragma once

// This header brings in QCustomPlot, which is slow to compile: only plot.cpp includes it.

#include "ui/charts/callouts.h"

#include <qcustomplot.h>

namespace fluxscope {

class LabelPlacer;

/// Draws a chart. QCustomPlot lays out its axes, legend and colour bar.
class ChartCanvas : public QCustomPlot {
public:
    explicit ChartCanvas(QWidget* parent);

    /// Shows that part of the chart. With `zoomed`, the axes choose their own ticks.
    void display(const Chart& chart, const Interval& x, const Interval& y, bool zoomed);

    [[nodiscard]] QPointF toPixel(const PlaneVector& point) const;
    [[nodiscard]] PlaneVector fromPixel(const QPointF& pixel) const;

    /// As they were last painted.
    std::vector<CalloutPlace> calloutPlaces;

private:
    /// `legendRoom` is the height kept for the legend above the axes, or 0 to have it within them.
    /// Returns whether it hides something there.
    bool build(const Chart& chart, const Interval& x, const Interval& y, bool zoomed,
               int legendRoom);
    void addCurve(const Curve& curve);
    void addHeat(const Heat& heat);
    void markOverflow(const Overflow& overflow);
    void addRule(const Rule& rule, int number);
    void addLabels(const Chart& chart, const QRectF& legendBox);
    void addLabel(const ChartLabel& label, const Polyline& pixels, LabelPlacer& placer);
    [[nodiscard]] std::vector<QRectF> textBoxes() const;
    [[nodiscard]] int wordsUnder(const QRectF& box, const Chart& chart) const;
    void styleLegend();
    /// Returns its box, which is empty if it has no entries, and whether it hides something.
    std::pair<QRectF, bool> placeLegend(const Chart& chart);
    /// Gives it as many columns as fit above the axes. Returns its height.
    int spreadLegend();
    QRectF placeLegendAbove(int room);

    QCPColorScale* m_colourScale = nullptr;
    QCPMarginGroup* m_margins;
};

} // namespace fluxscope
