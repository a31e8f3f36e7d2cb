#include "ui/views/field_area.h"

#include "engine/fourier/warnings.h"
#include "ui/analysis/stability_monitor.h"
#include "ui/controls/heading.h"
#include "ui/support/format.h"
#include "ui/support/panel_names.h"
#include "ui/views/colour_bar.h"
#include "ui/views/colour_range.h"
#include "ui/views/field_panel.h"
#include "ui/views/profile_chart.h"
#include "ui/window/controller.h"

#include <QEvent>

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

QString describeEnergy(double ratio)
{
    if (std::isnan(ratio)) {
        return {};
    }
    if (ratio > 1.005) {
        return "energy grown " + formatNumber(ratio) + " times";
    }
    // A loss is never rounded away.
    const double percent = 100 * ratio;
    const int digits = percent >= 99.95 ? 5 : (percent >= 99.5 ? 3 : 2);
    return formatNumber(percent, digits) + " % of the energy left";
}

struct Arrangement {
    int columns = 1;
    QSize picture;
};

/// The number of columns that gives the largest pictures.
Arrangement bestArrangement(int count, const QSize& room, double aspect)
{
    const QMargins first = FieldPanel::margins(true);
    const QMargins other = FieldPanel::margins(false);
    Arrangement best{1, {1, 1}};
    for (int columns = 1; columns <= count; ++columns) {
        const int rows = (count + columns - 1) / columns;
        const double wide =
            (room.width() - first.left() + other.left()) / columns - other.left() - other.right();
        const double high = room.height() / rows - first.top() - first.bottom();
        const double width = std::min(wide, high * aspect);
        if (width > best.picture.width()) {
            best = {columns, {static_cast<int>(width), std::max(1, qRound(width / aspect))}};
        }
    }
    return best;
}

} // namespace

FieldArea::FieldArea(Controller& controller, const StabilityMonitor& stability, QWidget* parent)
    : QWidget(parent), m_controller(controller), m_stability(stability),
      m_colourBar(new ColourBar(this))
{
    setFocusPolicy(Qt::ClickFocus);
    m_colourBar->hide();
    // Qt makes a window anew when it gains its first OpenGL widget, so one is there from the start.
    setPanelCount(1);
    connect(&controller, &Controller::snapshotChanged, this, &FieldArea::refresh);
    connect(&stability, &StabilityMonitor::changed, this, &FieldArea::refresh);
}

void FieldArea::setPanelCount(int count)
{
    while (std::ssize(m_panels) > count) {
        delete m_panels.back();
        m_panels.pop_back();
    }
    for (int index = static_cast<int>(m_panels.size()); index < count; ++index) {
        auto* panel = new FieldPanel(index, this);
        connect(panel, &FieldPanel::clicked, this,
                [this, index] { m_controller.selectPanel(index); });
        connect(panel, &FieldPanel::hovered, this, [this](std::optional<QPointF> point) {
            m_cursor = point;
            emit cursorTextChanged(cursorText());
        });
        panel->show();
        m_panels.push_back(panel);
    }
}

void FieldArea::refresh()
{
    if (!m_controller.snapshot()) {
        return;
    }
    const Snapshot& snapshot = *m_controller.snapshot();
    const Case& setup = *snapshot.setup;
    const View& view = setup.view;
    const Grid& plane = snapshot.panels.front().slice->grid();
    const ColourMap colours(view.colours, colourRange(snapshot));
    m_colourBar->setScale(colours, fieldSymbol(view.field));

    // A very long or very tall domain is stretched, so that something can be seen of it.
    const double aspect =
        plane.dimension == 1 ? 0 : std::clamp(plane.length(0) / plane.length(1), 0.25, 8.0);
    if (std::exchange(m_aspect, aspect) != aspect || std::ssize(m_panels) != setup.panelCount() ||
        m_colourBar->width() != m_colourBar->sizeHint().width()) {
        setPanelCount(setup.panelCount());
        m_cursor.reset();
        arrange();
    }

    for (int index = 0; index < setup.panelCount(); ++index) {
        showHeading(snapshot, index);
        if (plane.dimension == 1) {
            m_panels[index]->showProfile(profileChart(snapshot, index, colours.range()));
            continue;
        }
        m_panels[index]->showPlane(
            {snapshot.panels[index].slice, setup.equation, view.field, colours,
             QRectF(plane.lower[0], plane.lower[1], plane.length(0), plane.length(1)),
             view.arrows && setup.equation.isAcoustics() ? view.arrowCount : 0,
             arrowSpeed(snapshot)});
    }
    emit cursorTextChanged(cursorText());
}

void FieldArea::showHeading(const Snapshot& snapshot, int index)
{
    const Case& setup = *snapshot.setup;
    const PanelSnapshot& panel = snapshot.panels[index];
    QString detail = describeEnergy(panel.energyRatio);
    if (setup.grid.dimension == 3) {
        detail = QString("%1 = %2  ·  %3")
                     .arg(qt(axisNames[setup.view.sliceAxis]),
                          formatNumber(setup.view.slicePositionIn(setup.grid)), detail);
    }
    const auto limit = m_stability.limit(panel.discretisation);
    const auto warning = limit ? instabilityWarning(panel.discretisation, *limit) : std::nullopt;
    m_panels[index]->heading().setTexts(
        index, panelNames(setup)[index],
        panel.blowUp ? "Stopped" : (warning ? qt(*warning) : detail), panel.blowUp || warning);

    const std::optional<BlowUp>& blowUp = panel.blowUp;
    m_panels[index]->setMessage(
        !blowUp ? QString()
                : QString("Blew up at t = %1.\n%2\nChange the scheme, then press Reset.")
                      .arg(formatNumber(blowUp->time, 4), qt(blowUp->explanation)));
}

void FieldArea::arrange()
{
    const auto count = static_cast<int>(m_panels.size());
    m_colourBar->setVisible(m_aspect > 0 && m_controller.snapshot());
    m_colourBar->resize(m_colourBar->sizeHint());
    if (m_aspect == 0) {
        const int columns = count == 4 ? 2 : count;
        const QSize each(width() / columns, height() / (count / columns));
        for (int index = 0; index < count; ++index) {
            m_panels[index]->setLabelsY(true);
            m_panels[index]->setGeometry(
                {QPoint(index % columns * each.width(), index / columns * each.height()), each});
        }
        return;
    }

    const auto [columns, picture] =
        bestArrangement(count, size() - QSize(m_colourBar->width(), 0), m_aspect);
    const QSize first = picture.grownBy(FieldPanel::margins(true));
    const QSize other = picture.grownBy(FieldPanel::margins(false));
    const QSize all(first.width() + (columns - 1) * other.width(),
                    (count + columns - 1) / columns * first.height());
    const QPoint corner((width() - m_colourBar->width() - all.width()) / 2,
                        (height() - all.height()) / 2);
    for (int index = 0; index < count; ++index) {
        const int column = index % columns;
        const int left = column == 0 ? 0 : first.width() + (column - 1) * other.width();
        m_panels[index]->setLabelsY(column == 0);
        m_panels[index]->setGeometry(
            {corner + QPoint(left, index / columns * first.height()), column == 0 ? first : other});
    }
    const QMargins margins = FieldPanel::margins(true);
    const QRect beside(corner + QPoint(all.width(), 0), QSize(m_colourBar->width(), all.height()));
    m_colourBar->setGeometry(beside.adjusted(0, margins.top() - ColourBar::headroom(), 0,
                                             ColourBar::footroom() - margins.bottom()));
}

QString FieldArea::cursorText() const
{
    if (!m_cursor || !m_controller.snapshot()) {
        return {};
    }
    const Snapshot& snapshot = *m_controller.snapshot();
    const std::vector<std::string> names = snapshot.setup->equation.variableNames();
    const auto [right, up] = snapshot.panels.front().slice->axes();
    QString text = QString("%1 = %2, %3 = %4")
                       .arg(qt(axisNames[right]), formatNumber(m_cursor->x()), qt(axisNames[up]),
                            formatNumber(m_cursor->y()));
    for (int index = 0; index < std::ssize(snapshot.panels); ++index) {
        const Values values = snapshot.panels[index].slice->at(m_cursor->x(), m_cursor->y());
        text += "     " + panelLetter(index) + ":";
        for (std::size_t variable = 0; variable < names.size(); ++variable) {
            text += QString("%1 %2 = %3")
                        .arg(variable > 0 ? "," : "", qt(names[variable]),
                             formatNumber(values[variable]));
        }
    }
    return text;
}

bool FieldArea::event(QEvent* event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::StyleChange) {
        arrange();
    }
    return QWidget::event(event);
}

} // namespace fluxscope
