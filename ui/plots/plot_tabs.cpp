#include "ui/plots/plot_tabs.h"

#include "ui/controller/binder.h"

#include <QEvent>
#include <QMenu>
#include <QPushButton>
#include <QTabBar>

namespace fluxscope {
namespace {

/// The first two are opened by their tools anyway.
constexpr std::array firstToGiveWay{
    PlotKind::Probes,      PlotKind::Line,   PlotKind::Radial,    PlotKind::Extremes,
    PlotKind::Variation,   PlotKind::Sums,   PlotKind::Vorticity, PlotKind::Convergence,
    PlotKind::Divergences, PlotKind::Energy, PlotKind::Error};
static_assert(firstToGiveWay.size() == plotNames.size());

bool hasUseFor(const Case& setup, PlotKind kind)
{
    if (kind == PlotKind::Divergences || kind == PlotKind::Vorticity) {
        return setup.equation.velocity(1).has_value();
    }
    return kind != PlotKind::Radial || setup.grid.dimension > 1;
}

} // namespace

PlotTabs::PlotTabs(Controller& controller)
    : m_controller(controller),
      m_bar(described(Binder(controller).tabs(&View::plot, plotNames), "plotTabs", &View::plot)),
      m_more(described(new QPushButton("More"), "morePlots", "More plots",
                       "The plots whose tabs have no room."))
{
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_bar->setParent(this);
    m_more->setParent(this);
    m_more->setMenu(new QMenu(m_more));
    for (const auto& entry : plotNames) {
        m_more->menu()->addAction(qt(entry.label), this, [this, kind = entry.value] {
            m_controller.edit([&](Case& setup) { setup.view.plot = kind; });
        });
    }
    connect(&controller, &Controller::setupChanged, this, &PlotTabs::arrange);
}

QSize PlotTabs::sizeHint() const
{
    return m_bar->sizeHint();
}

void PlotTabs::arrange()
{
    const Case& setup = m_controller.setup();
    const QList<QAction*> entries = m_more->menu()->actions();
    const auto place = [&](PlotKind kind, bool asTab, bool inMenu) {
        const auto index = static_cast<int>(&entryOf(plotNames, kind) - plotNames.data());
        // After a call that changes nothing, QTabBar forgets to lay out the changes before it.
        if (m_bar->isTabVisible(index) != asTab) {
            m_bar->setTabVisible(index, asTab);
        }
        entries[index]->setVisible(inMenu);
    };
    const QSignalBlocker blocker(m_bar);
    for (const auto& entry : plotNames) {
        place(entry.value, entry.value == setup.view.plot || hasUseFor(setup, entry.value), false);
    }
    const bool crowded = m_bar->sizeHint().width() > width();
    const int room = width() - (crowded ? m_more->sizeHint().width() : 0);
    for (const PlotKind kind : firstToGiveWay) {
        if (m_bar->sizeHint().width() > room && kind != setup.view.plot && hasUseFor(setup, kind)) {
            place(kind, false, true);
        }
    }
    m_bar->setGeometry(0, 0, room, height());
    m_bar->update();
    m_more->setGeometry(room, 0, width() - room, height());
    m_more->setVisible(crowded);
}

bool PlotTabs::event(QEvent* event)
{
    if (event->type() == QEvent::Resize) {
        arrange();
    } else if (event->type() == QEvent::StyleChange) {
        // The tabs take the new type size after this widget does.
        QMetaObject::invokeMethod(
            this,
            [this] {
                updateGeometry();
                arrange();
            },
            Qt::QueuedConnection);
    }
    return QWidget::event(event);
}

} // namespace fluxscope
