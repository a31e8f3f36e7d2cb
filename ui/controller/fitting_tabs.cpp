#include "ui/controller/fitting_tabs.h"

#include "ui/controller/binder.h"

#include <QEvent>
#include <QMenu>
#include <QPushButton>
#include <QTabBar>

namespace fluxscope {

FittingTabs::FittingTabs(Controller& controller, QTabBar* bar, std::vector<int> firstToGiveWay,
                         std::function<bool(const Case&, int)> hasUse)
    : m_controller(controller), m_bar(bar),
      m_more(described(new QPushButton("More"), bar->objectName() + "More", "More tabs",
                       "The tabs that have no room.")),
      m_firstToGiveWay(std::move(firstToGiveWay)), m_hasUse(std::move(hasUse))
{
    expect(std::ssize(m_firstToGiveWay) == bar->count(), "every tab can give way");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_bar->setParent(this);
    m_more->setParent(this);
    m_more->setMenu(new QMenu(m_more));
    for (int tab = 0; tab < bar->count(); ++tab) {
        m_more->menu()->addAction(bar->tabText(tab), this,
                                  [bar, tab] { bar->setCurrentIndex(tab); });
    }
    connect(&controller, &Controller::setupChanged, this, &FittingTabs::arrange);
}

QSize FittingTabs::sizeHint() const
{
    return m_bar->sizeHint();
}

void FittingTabs::arrange()
{
    const Case& setup = m_controller.setup();
    const QList<QAction*> entries = m_more->menu()->actions();
    const int chosen = m_bar->currentIndex();
    const auto place = [&](int index, bool asTab, bool inMenu) {
        // After a call that changes nothing, QTabBar forgets to lay out the changes before it.
        if (m_bar->isTabVisible(index) != asTab) {
            m_bar->setTabVisible(index, asTab);
        }
        entries[index]->setVisible(inMenu);
    };
    const QSignalBlocker blocker(m_bar);
    for (const int tab : m_firstToGiveWay) {
        place(tab, tab == chosen || m_hasUse(setup, tab), false);
    }
    const bool crowded = m_bar->sizeHint().width() > width();
    const int room = width() - (crowded ? m_more->sizeHint().width() : 0);
    for (const int tab : m_firstToGiveWay) {
        if (m_bar->sizeHint().width() > room && tab != chosen && m_hasUse(setup, tab)) {
            place(tab, false, true);
        }
    }
    m_bar->setGeometry(0, 0, room, height());
    m_bar->update();
    m_more->setGeometry(room, 0, width() - room, height());
    m_more->setVisible(crowded);
}

bool FittingTabs::event(QEvent* event)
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
