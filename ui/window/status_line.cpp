#include "ui/window/status_line.h"

#include "ui/controls/widgets.h"
#include "ui/export/exporter.h"
#include "ui/support/format.h"
#include "ui/window/controller.h"

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace fluxscope {

template <typename Source>
void StatusLine::addActivity(Source& source, void (Source::*signal)(const QString&, double),
                             const QString& cancelId)
{
    QLabel* label = plainLabel();
    label->setWordWrap(false);
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    auto* cancel = described(new QPushButton("Cancel"), cancelId, "Cancel",
                             "Stops this, and keeps what was there before.");
    cancel->setStyleSheet(
        "padding-top: 0; padding-bottom: 0;"); // so that the line keeps its height
    QWidget* activity = inRow({label, bar, cancel});
    addPermanentWidget(activity);
    activity->hide();
    connect(cancel, &QPushButton::clicked, &source, &Source::cancel);
    connect(&source, signal, this, [=](const QString& text, double fraction) {
        label->setText(text.left(60));
        bar->setValue(qRound(100 * fraction));
        activity->setVisible(!text.isEmpty());
    });
}

StatusLine::StatusLine(Controller& controller, Exporter& exporter, QWidget* parent)
    : QStatusBar(parent), m_controller(controller), m_text(plainLabel())
{
    setSizeGripEnabled(false);
    m_text->setObjectName("status");
    m_text->setWordWrap(false);
    m_text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    addWidget(m_text, 1);

    addActivity(controller, &Controller::activityChanged, "cancel");
    addActivity(exporter, &Exporter::progressed, "cancelExport");
    connect(&controller, &Controller::snapshotChanged, this, &StatusLine::refresh);
    connect(&controller, &Controller::playingChanged, this, &StatusLine::refresh);
    connect(&controller, &Controller::setupChanged, this, &StatusLine::refresh);
}

void StatusLine::setCursorText(const QString& text)
{
    m_cursorText = text;
    refresh();
}

void StatusLine::refresh()
{
    QStringList parts{m_controller.isPlaying() ? "Playing" : "Paused"};
    if (const auto& snapshot = m_controller.snapshot()) {
        const PanelSnapshot& panel =
            snapshot
                ->panels[std::min(m_controller.selectedPanel(), snapshot->setup->panelCount() - 1)];
        parts << "step " + formatCount(panel.steps)
              << "Δt = " + formatNumber(panel.discretisation.timeStep());
    }
    if (!m_cursorText.isEmpty()) {
        parts << m_cursorText;
    }
    m_text->setText(parts.join("   ·   "));
}

} // namespace fluxscope
