#include "ui/analysis/figure_card.h"

#include "ui/analysis/verdict.h"
#include "ui/basics/heading.h"
#include "ui/basics/theme.h"
#include "ui/basics/widgets.h"
#include "ui/charts/plot.h"

#include <QBoxLayout>
#include <QLabel>

namespace fluxscope {

FigureCard::FigureCard(int number)
    : m_heading(new Heading(1)), m_plot(new Plot), m_details(plainLabel("hint"))
{
    m_heading->setObjectName(QString("analysisHeading%1").arg(number));
    m_plot->setObjectName(QString("analysisPlot%1").arg(number));
    m_details->setObjectName(QString("analysisDetails%1").arg(number));
    m_details->setTextFormat(Qt::RichText);
    m_details->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_details->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_heading);
    layout->addWidget(m_plot, 1);
    layout->addWidget(m_details);

    connect(m_plot, &Plot::pointClicked, this, [this](int curve, int point) {
        if (curve < std::ssize(m_modes) && point < std::ssize(m_modes[curve].factors)) {
            const CurveModes modes = m_modes[curve];
            const double waveNumber = m_plot->chart().curves[curve].points[point].x();
            emit modeClicked(modes.panel, scaled(modes.direction, waveNumber),
                             {modes.kind, {}, modes.factors[point]});
        }
    });
}

void FigureCard::display(const Figure& figure, const Answer* answer)
{
    m_heading->setVisible(answer != nullptr);
    if (answer != nullptr) {
        const Question& question = answer->question;
        m_heading->setTexts(question.panel, question.name, shortVerdict(*answer),
                            question.isUnstable());
    }
    m_plot->setAccessibleName(answer != nullptr ? m_heading->title() + ": " : "");
    m_details->setText(figure.details);
    m_details->setHidden(figure.details.isEmpty());
    m_modes = figure.modes;
    m_plot->setMinimumHeight(em(figure.details.isEmpty() || !figure.chart.heat ? 10 : 18));
    const bool launches = std::ranges::any_of(
        m_modes, [](const CurveModes& modes) { return !modes.factors.empty(); });
    m_plot->setClickHint(launches ? "Click to launch it" : "");
    m_plot->setChart(figure.chart);
}

} // namespace fluxscope
