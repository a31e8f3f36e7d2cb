#include "ui/window/pane_stage.h"

#include <QAction>
#include <QBoxLayout>
#include <QDockWidget>
#include <QSplitter>

namespace fluxscope {
namespace {

void fillWith(QWidget* host, QWidget* content, const QMargins& margins)
{
    auto* layout = new QVBoxLayout(host);
    layout->setContentsMargins(margins);
    layout->setSpacing(4);
    layout->addWidget(content, 1);
}

} // namespace

PaneStage::PaneStage(QWidget* header, QWidget* fields, QWidget* plots, QDockWidget* analysisDock)
    : m_header(header), m_splitter(new QSplitter(Qt::Vertical)),
      m_panes{new QWidget, plots, analysisDock->widget()}, m_dock(analysisDock)
{
    fillWith(this, m_splitter, {});
    fillWith(widgetOf(Pane::Fields), fields, {12, 0, 8, 2});
    placeHeaderIn(widgetOf(Pane::Fields));
    m_splitter->addWidget(widgetOf(Pane::Fields));
    m_splitter->addWidget(plots);
    m_splitter->setCollapsible(0, false);
}

QWidget* PaneStage::widgetOf(Pane pane) const
{
    return m_panes.at(static_cast<std::size_t>(pane));
}

void PaneStage::placeHeaderIn(QWidget* host)
{
    m_header->setContentsMargins(host == this ? QMargins(12, 6, 8, 0) : QMargins(0, 6, 0, 0));
    static_cast<QBoxLayout*>(host->layout())->insertWidget(0, m_header);
    m_header->show();
}

void PaneStage::direct(const std::optional<Staging>& staging)
{
    if (staging == m_staging) {
        return;
    }
    if (!m_staging) {
        m_usualState = m_splitter->saveState();
        m_wasDockShown = !m_dock->isHidden();
        m_dock->hide();
        placeHeaderIn(this);
        m_splitter->addWidget(widgetOf(Pane::Analysis));
        m_splitter->setOrientation(Qt::Horizontal);
    }
    m_staging = staging;
    m_dock->toggleViewAction()->setEnabled(!staging);
    const std::vector<Pane> shown =
        staging ? staging->panes : std::vector{Pane::Fields, Pane::Plot};
    for (int place = 0; place < std::ssize(shown); ++place) {
        m_splitter->insertWidget(place, widgetOf(shown[place]));
    }
    for (int place = 0; place < m_splitter->count(); ++place) {
        m_splitter->widget(place)->setVisible(place < std::ssize(shown));
    }
    if (staging) {
        fit();
        return;
    }
    placeHeaderIn(widgetOf(Pane::Fields));
    m_dock->setWidget(widgetOf(Pane::Analysis));
    widgetOf(Pane::Analysis)->show();
    m_dock->setVisible(m_wasDockShown);
    m_splitter->restoreState(m_usualState);
}

void PaneStage::fit()
{
    // The splitter scales these to its size.
    QList<int> shares = m_staging ? QList<int>(m_splitter->count()) : QList{67'000, 33'000};
    for (int place = 0; m_staging && place < std::ssize(m_staging->panes); ++place) {
        shares[place] = m_staging->panes[place] == m_staging->large ? 63'000 : 37'000;
    }
    m_splitter->setSizes(shares);
}

} // namespace fluxscope
