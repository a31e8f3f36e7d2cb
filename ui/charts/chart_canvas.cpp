#include "ui/charts/chart_canvas.h"

#include "ui/basics/theme.h"
#include "ui/basics/to_qt.h"
#include "ui/charts/backdrop.h"
#include "ui/charts/callouts.h"
#include "ui/charts/curve_plottable.h"
#include "ui/charts/pens.h"
#include "ui/scene/charts/ticks.h"
#include "ui/scene/colour_map.h"

namespace fluxscope {
namespace {

QFont legendFont()
{
    return scaledFont(0.95);
}

/// Takes the scene's ticks. QCustomPlot typesets the number of one that has no label.
class ChartTicker : public QCPAxisTicker {
public:
    ChartTicker(Axis axis, double room) : m_axis(std::move(axis)), m_room(room) {}

protected:
    QVector<double> createTickVector(double /*step*/, const QCPRange& range) override
    {
        m_ticks = ticksOf(m_axis, {range.lower, range.upper}, m_room);
        QVector<double> values;
        std::ranges::transform(m_ticks, std::back_inserter(values), &Axis::Tick::value);
        return values;
    }

    QString getTickLabel(double value, const QLocale& locale, QChar format, int digits) override
    {
        const auto found = std::ranges::find(m_ticks, value, &Axis::Tick::value);
        return found != m_ticks.end() && !found->label.empty()
                   ? qt(found->label)
                   : QCPAxisTicker::getTickLabel(value, locale, format, digits);
    }

private:
    Axis m_axis;
    double m_room;
    std::vector<Axis::Tick> m_ticks;
};

void setUpAxis(QCPAxis* target, Axis axis, const Interval& range, bool ownTicks, double room)
{
    if (ownTicks) {
        axis.ticks.clear();
    }
    target->setTicker(QSharedPointer<ChartTicker>::create(axis, room));
    target->setScaleType(axis.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    const bool powers = isLabelledInPowers(axis, range);
    target->setNumberFormat(powers ? "eb" : "gb");
    target->setNumberPrecision(powers ? 0 : 7);
    target->setRange(range.low, range.high);

    target->setLabel(qt(axis.label));
    target->setLabelFont(scaledFont(0.95));
    target->setTickLabelFont(scaledFont(0.9));
    target->setLabelColor(ink().text);
    target->setTickLabelColor(ink().text);
    target->setLabelPadding(em(0.15));
    target->setTickLabelPadding(em(0.2));
    target->setPadding(em(0.15));
    const QPen pen(ink().text, std::max(1, em(0.07)));
    target->setBasePen(pen);
    target->setTickPen(pen);
    target->setTickLength(0, em(0.3));
    target->setSubTicks(false);
    target->grid()->setPen(QPen(ink().rule, 1));
    target->grid()->setZeroLinePen(QPen(ink().rule, 1));
}

/// Moves a far-off value to just outside the picture.
double nearThePicture(const QCPAxis* axis, double value)
{
    const QCPRange range = axis->range();
    if (axis->scaleType() == QCPAxis::stLogarithmic) {
        const double ratio = range.upper / range.lower;
        return std::clamp(value, range.lower / ratio / ratio, range.upper * ratio * ratio);
    }
    return std::clamp(value, range.lower - 4 * range.size(), range.upper + 4 * range.size());
}

/// Paints over all else.
class CalloutLayer : public QCPAbstractItem {
public:
    CalloutLayer(QCustomPlot* plot, std::vector<Callout> callouts, LabelPlacer placer)
        : QCPAbstractItem(plot), m_callouts(std::move(callouts)), m_placer(std::move(placer))
    {
        setLayer("overlay");
        setClipToAxisRect(false);
    }

    double selectTest(const QPointF& /*at*/, bool /*only*/, QVariant* /*details*/) const override
    {
        return -1;
    }

protected:
    void draw(QCPPainter* painter) override
    {
        static_cast<ChartCanvas*>(parentPlot())->calloutPlaces =
            paintCallouts(*painter, m_callouts, m_placer);
    }

private:
    std::vector<Callout> m_callouts;
    LabelPlacer m_placer;
};

} // namespace

ChartCanvas::ChartCanvas(QWidget* parent) : QCustomPlot(parent), m_margins(new QCPMarginGroup(this))
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setFocusPolicy(Qt::NoFocus);
    setLocale(QLocale::c());
    setAutoAddPlottableToLegend(false);
    axisRect()->setMarginGroup(QCP::msTop | QCP::msBottom, m_margins);
    plotLayout()->setColumnSpacing(0);
    legend->setBorderPen(Qt::NoPen);
}

void ChartCanvas::display(const Chart& chart, const Interval& x, const Interval& y, bool zoomed)
{
    if (build(chart, x, y, zoomed, 0) && chart.keepsLegendClear) {
        const int room = spreadLegend();
        build(chart, x, y, zoomed, room < 0.42 * height() ? room : 0);
    }
    replot(rpQueuedRefresh);
}

bool ChartCanvas::build(const Chart& chart, const Interval& x, const Interval& y, bool zoomed,
                        int legendRoom)
{
    clearPlottables();
    legend->setWrap(0);
    legend->setFillOrder(QCPLayoutGrid::foRowsFirst);
    clearItems();
    if (m_colourScale != nullptr) {
        plotLayout()->remove(std::exchange(m_colourScale, nullptr));
        plotLayout()->simplify();
    }
    setBackground(ink().paper);
    setBufferDevicePixelRatio(devicePixelRatioF());
    const Overflow overflow = chart.heat ? overflowOf(*chart.heat) : Overflow();
    axisRect()->setMinimumMargins(
        {0, legendRoom + em(overflow.above.empty() ? 0.7 : 1.3), em(chart.heat ? 0.5 : 1), 0});
    const QCPAxis::ScaleType scaleBefore = yAxis->scaleType();
    setUpAxis(xAxis, chart.x, x, zoomed, width() / (7.0 * em()));
    setUpAxis(yAxis, chart.y, y, zoomed, (height() - legendRoom - em(3)) / (2.3 * em()));
    for (QCPAxis* axis : {xAxis, yAxis}) {
        axis->setVisible(!chart.polarAngle);
    }
    if (yAxis->scaleType() != scaleBefore) {
        // An axis learns only by being drawn that it writes 10³ for 1·10³. A new padding makes it
        // measure its labels again.
        replot(rpQueuedRefresh);
        const int padding = yAxis->padding();
        yAxis->setPadding(padding + 1);
        yAxis->setPadding(padding);
    }
    if (chart.heat) {
        addHeat(*chart.heat);
    }

    // Lay out once without curves, to learn where things will lie.
    updateLayout();
    markOverflow(overflow);
    if ((chart.equalScales || chart.polarAngle) && axisRect()->width() > 0 &&
        axisRect()->height() > 0) {
        const bool wide =
            (x.high - x.low) * axisRect()->height() < (y.high - y.low) * axisRect()->width();
        (wide ? xAxis : yAxis)->setScaleRatio(wide ? yAxis : xAxis);
    }
    if (chart.dangerAbove && *chart.dangerAbove < y.high) {
        addWash(*this, x, {std::max(y.low, *chart.dangerAbove), y.high}, ink().dangerWash);
    }
    if (chart.shaded) {
        addShading(*this, *chart.shaded);
    }
    if (chart.polarAngle) {
        addPolarAxes(*this, polarRadius(chart), *chart.polarAngle);
    }
    for (const PlaneLine& guide : chart.guides) {
        addLine(*this, qt(guide), penFor({.style = Curve::Style::Thin}));
    }
    for (const Curve& curve : chart.curves) {
        addCurve(curve);
    }
    for (int i = 0; i < std::ssize(chart.rules); ++i) {
        if (chart.rules[i].x >= x.low && chart.rules[i].x <= x.high) {
            addRule(chart.rules[i], i);
        }
    }
    styleLegend();
    const auto [box, hides] =
        legendRoom > 0 ? std::pair(placeLegendAbove(legendRoom), false) : placeLegend(chart);
    addLabels(chart, box);
    return hides;
}

QPointF ChartCanvas::toPixel(const PlaneVector& point) const
{
    return {xAxis->coordToPixel(nearThePicture(xAxis, point.x)),
            yAxis->coordToPixel(nearThePicture(yAxis, point.y))};
}

PlaneVector ChartCanvas::fromPixel(const QPointF& pixel) const
{
    return {xAxis->pixelToCoord(pixel.x()), yAxis->pixelToCoord(pixel.y())};
}

void ChartCanvas::addCurve(const Curve& curve)
{
    auto* plottable = new CurvePlottable(*this, curve);
    plottable->setName(QFontMetrics(legendFont())
                           .elidedText(qt(curve.legendName.empty() ? curve.name : curve.legendName),
                                       Qt::ElideRight, axisRect()->width() - em(4)));
    if (curve.inLegend) {
        plottable->addToLegend();
    }
}

void ChartCanvas::addHeat(const Heat& heat)
{
    const int rows = static_cast<int>(heat.values.size()) / heat.columns;
    const Interval range = heat.scale.range.value_or(Interval{0, 1});
    auto* map = new QCPColorMap(xAxis, yAxis);
    map->data()->setSize(heat.columns, rows);
    map->data()->setRange({heat.x.low, heat.x.high}, {heat.y.low, heat.y.high});
    for (int i = 0; i < std::ssize(heat.values); ++i) {
        const double value = heat.values[i];
        map->data()->setCell(i % heat.columns, i / heat.columns,
                             value > range.low ? std::min(value, range.high) : range.low);
    }
    map->setInterpolate(heat.smooth);

    const ColourMap colours(heat.colours, range);
    QCPColorGradient gradient;
    constexpr int stops = 32;
    for (int stop = 0; stop <= stops; ++stop) {
        gradient.setColorStopAt(1.0 * stop / stops, colours.atFraction(1.0 * stop / stops));
    }
    m_colourScale = new QCPColorScale(this);
    plotLayout()->addElement(0, 1, m_colourScale);
    m_colourScale->setMarginGroup(QCP::msTop | QCP::msBottom, m_margins);
    m_colourScale->setBarWidth(em(0.7));
    map->setColorScale(m_colourScale);
    map->setGradient(gradient);
    map->setDataRange({range.low, range.high});
    map->setDataScaleType(heat.scale.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    setUpAxis(m_colourScale->axis(), heat.scale, range, false, (height() - em(3)) / (2.3 * em()));
}

void ChartCanvas::markOverflow(const Overflow& overflow)
{
    for (const bool above : {false, true}) {
        if (const QString text = qt(above ? overflow.above : overflow.below); !text.isEmpty()) {
            const QRect bar = m_colourScale->rect();
            QCPItemText* item = addText(*this, text, neutralOwner);
            item->setColor(ink().text);
            item->setPadding({});
            item->setClipToAxisRect(false);
            item->setPositionAlignment(Qt::AlignLeft | (above ? Qt::AlignBottom : Qt::AlignTop));
            item->position->setType(QCPItemPosition::ptAbsolute);
            // Below, it keeps clear of the lowest tick's label.
            item->position->setCoords(bar.left(), above ? bar.top() : bar.bottom() + em(0.5));
        }
    }
}

void ChartCanvas::addRule(const Rule& rule, int number)
{
    auto* line = new QCPItemLine(this);
    const double x = xAxis->coordToPixel(rule.x);
    for (QCPItemPosition* end : {line->start, line->end}) {
        end->setTypeY(QCPItemPosition::ptAxisRectRatio);
        end->setCoords(rule.x, end == line->start ? 0 : 1);
    }
    line->setPen(
        QPen(colourOf(rule.owner), em() / 12.0, rule.text.empty() ? Qt::SolidLine : Qt::DotLine));
    if (!rule.text.empty()) {
        // Neighbouring captions take turns in three rows.
        QCPItemText* caption = addText(*this, qt(rule.text), rule.owner);
        const bool onTheLeft = x > axisRect()->center().x();
        caption->setPositionAlignment(Qt::AlignTop | (onTheLeft ? Qt::AlignRight : Qt::AlignLeft));
        caption->position->setParentAnchor(line->start);
        caption->position->setCoords(0, em(1.1) * (number % 3));
    }
}

void ChartCanvas::addLabels(const Chart& chart, const QRectF& legendBox)
{
    auto [labels, callouts, placer] =
        wordsOf(chart, fromQt(axisRect()->rect()), [&](const PlaneVector& point) {
            return isDrawable(chart, point) ? fromQt(toPixel(point)) : PlaneVector(NAN, NAN);
        });
    placer.avoid(fromQt(legendBox));
    for (const QRectF& caption : textBoxes()) {
        placer.avoid(fromQt(caption));
    }
    for (const auto& [label, pixels] : labels) {
        addLabel(label, pixels, placer);
    }
    if (!callouts.empty()) {
        new CalloutLayer(this, std::move(callouts), std::move(placer));
    }
}

void ChartCanvas::addLabel(const ChartLabel& label, const Polyline& pixels, LabelPlacer& placer)
{
    QCPItemText* text = addText(*this, qt(label.text), label.owner);
    text->setClipToAxisRect(false);
    if (label.ringed) {
        auto* ring = new QCPItemTracer(this);
        ring->setStyle(QCPItemTracer::tsCircle);
        ring->setSize(em());
        ring->setPen(QPen(colourOf(label.owner), em() / 6.0));
        ring->setClipToAxisRect(false);
        ring->position->setCoords(qt(label.at));
        text->setPadding({em(0.7), em(0.5), em(0.7), em(0.5)});
    }
    const QSize size = QFontMetrics(text->font()).size(0, qt(label.text)).grownBy(text->padding());
    const auto [box, leader] = placer.place(fromQt(size), pixels, label.anchor);
    text->position->setCoords(qt(fromPixel(qt(box).center())));
    text->setPositionAlignment(Qt::AlignCenter);
    if (leader) {
        auto* line = new QCPItemLine(this);
        line->start->setCoords(qt(fromPixel(qt(leader->from))));
        line->end->setCoords(qt(fromPixel(qt(leader->to))));
        line->setPen(QPen(ink().text, em() / 15.0));
        line->setTail({QCPLineEnding::esDisc, em() / 4.0});
    }
}

std::vector<QRectF> ChartCanvas::textBoxes() const
{
    std::vector<QRectF> boxes;
    for (int n = 0; n < itemCount(); ++n) {
        if (const auto* text = qobject_cast<QCPItemText*>(item(n))) {
            const QRectF box(text->topLeft->pixelPosition(), text->bottomRight->pixelPosition());
            boxes.push_back(box.normalized());
        }
    }
    return boxes;
}

/// Words count if they are there already, or are still to come and have no place outside the box.
int ChartCanvas::wordsUnder(const QRectF& box, const Chart& chart) const
{
    int count = 0;
    for (const QRectF& words : textBoxes()) {
        count += box.intersects(words) ? 1 : 0;
    }
    const auto isNear = [&](const PlaneVector& point) {
        return box.adjusted(-em(), -em(), em(), em()).contains(toPixel(point));
    };
    for (const Callout& callout : chart.callouts) {
        count += isNear(callout.at) ? 1 : 0;
    }
    for (const ChartLabel& label : chart.labels) {
        count += isNear(label.at) && std::ranges::all_of(label.alternatives, isNear) ? 1 : 0;
    }
    return count;
}

void ChartCanvas::styleLegend()
{
    legend->setVisible(legend->itemCount() > 0);
    legend->setFont(legendFont());
    legend->setTextColor(ink().text);
    legend->setIconSize(em(2.4), em(0.9));
    legend->setRowSpacing(0);
    legend->setMargins({em(0.3), em(0.1), em(0.3), em(0.1)});
    QColor backing = ink().paper;
    backing.setAlpha(190);
    legend->setBrush(backing);
    axisRect()->insetLayout()->setMargins({em(0.3), em(0.1), em(0.3), em(0.3)});
}

int ChartCanvas::spreadLegend()
{
    for (int columns = legend->itemCount(); columns > 0; --columns) {
        legend->setWrap(columns);
        legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
        if (legend->minimumOuterSizeHint().width() <= width()) {
            break;
        }
    }
    return legend->minimumOuterSizeHint().height();
}

QRectF ChartCanvas::placeLegendAbove(int room)
{
    spreadLegend();
    const QRectF axes = axisRect()->rect().marginsRemoved(axisRect()->insetLayout()->margins());
    const int needed = legend->minimumOuterSizeHint().width();
    const QRectF box(
        std::max(0.0, std::min(axes.center().x() - needed / 2.0, 1.0 * width() - needed)), 0,
        needed, room);
    // An inset is placed in shares of the axes' box, and grows to the size that it needs.
    axisRect()->insetLayout()->setInsetPlacement(0, QCPLayoutInset::ipFree);
    axisRect()->insetLayout()->setInsetRect(
        0, {(box.left() - axes.left()) / axes.width(), (1 - axes.top()) / axes.height(), 0, 0});
    return box;
}

/// In the corner, or at the side, where it hides no words and the fewest points.
std::pair<QRectF, bool> ChartCanvas::placeLegend(const Chart& chart)
{
    if (!legend->visible()) {
        return {};
    }
    const auto boxIn = [&](Qt::Alignment corner) {
        return QRectF(QStyle::alignedRect(
            Qt::LeftToRight, corner, legend->minimumOuterSizeHint(),
            axisRect()->rect().marginsRemoved(axisRect()->insetLayout()->margins())));
    };
    const auto hidden = [&](Qt::Alignment corner) {
        const QRectF box = boxIn(corner);
        int count = 0;
        for (const Curve& curve : chart.curves) {
            QPointF last(NAN, NAN);
            for (const PlaneVector& point : curve.points) {
                const QPointF pixel = isDrawable(chart, point) ? toPixel(point) : QPointF(NAN, NAN);
                if (std::isnan(pixel.x())) {
                    last = pixel;
                    continue;
                }
                count += box.contains(pixel) ||
                                 (std::isfinite(last.y()) && box.contains((pixel + last) / 2))
                             ? 1
                             : 0;
                last = pixel;
            }
        }
        const bool isOnWash = chart.dangerAbove && corner.testFlag(Qt::AlignTop);
        return std::tuple(wordsUnder(box, chart), count + (isOnWash ? 1 : 0), count);
    };
    const std::array<Qt::Alignment, 6> corners{
        Qt::AlignTop | Qt::AlignLeft,      Qt::AlignBottom | Qt::AlignLeft,
        Qt::AlignTop | Qt::AlignRight,     Qt::AlignBottom | Qt::AlignRight,
        Qt::AlignVCenter | Qt::AlignRight, Qt::AlignVCenter | Qt::AlignLeft};
    const Qt::Alignment best = *std::ranges::min_element(corners, {}, hidden);
    axisRect()->insetLayout()->setInsetPlacement(0, QCPLayoutInset::ipBorderAligned);
    axisRect()->insetLayout()->setInsetAlignment(0, best);
    const auto [words, weight, points] = hidden(best);
    return {boxIn(best), words + points > 0 || chart.polarAngle};
}

} // namespace fluxscope
