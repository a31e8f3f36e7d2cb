#include "ui/analysis/analysis_pane.h"

#include "ui/analysis/analysis_options.h"
#include "ui/analysis/figure_card.h"
#include "ui/analysis/verdict.h"
#include "ui/basics/panel_names.h"
#include "ui/basics/widgets.h"
#include "ui/controller/controller.h"
#include "ui/controller/stability_monitor.h"

#include <QBoxLayout>
#include <QLabel>
#include <QScrollArea>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

View analysisPartOf(const View& view)
{
    View part;
    part.analysis = view.analysis;
    part.direction = view.direction;
    part.elevation = view.elevation;
    part.waveNumber = view.waveNumber;
    part.decayRate = view.decayRate;
    part.overlay = view.overlay;
    part.map = view.map;
    part.mapHeight = view.mapHeight;
    return part;
}

} // namespace

AnalysisPane::AnalysisPane(Controller& controller, const StabilityMonitor& stability,
                           QWidget* parent)
    : QWidget(parent), m_controller(controller), m_stability(stability),
      m_verdict(plainLabel("hint")), m_cardLayout(new QVBoxLayout)
{
    setObjectName("analysisPane");
    m_verdict->setObjectName("verdict");
    m_verdict->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_cardLayout->setContentsMargins({});
    m_cardLayout->setSpacing(2);
    auto* figures = new QWidget;
    figures->setObjectName("figures");
    figures->setLayout(m_cardLayout);
    auto* scroll = new QScrollArea;
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(figures);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 6, 10, 2);
    layout->setSpacing(4);
    layout->addWidget(m_verdict);
    layout->addWidget(makeAnalysisOptions(controller));
    layout->addWidget(scroll, 1);

    connect(&controller, &Controller::setupChanged, this, &AnalysisPane::ask);
    connect(&controller, &Controller::snapshotChanged, this, &AnalysisPane::noticeBlowUps);
    connect(&stability, &StabilityMonitor::changed, this, &AnalysisPane::ask);
    connect(&m_job, &BackgroundJob::failed, &controller, &Controller::problemFound);
}

void AnalysisPane::ask()
{
    const Case& setup = m_controller.setup();
    const QStringList names = panelNames(setup);
    std::vector<Question> questions;
    questions.reserve(setup.panelCount());
    for (int panel = 0; panel < setup.panelCount(); ++panel) {
        questions.push_back({panel, names[panel], setup.panel(panel), analysisPartOf(setup.view),
                             m_stability.limit(setup.panel(panel)), m_blewUp.at(panel)});
        if (const auto& snapshot = m_controller.snapshot();
            snapshot && panel < std::ssize(snapshot->panels)) {
            questions.back().slopeRatios = snapshot->panels[panel].slopeRatios;
        }
    }
    if (m_controller.selectedPanel() < std::ssize(m_answers)) {
        const Answer& selected = m_answers[m_controller.selectedPanel()];
        m_verdict->setText(panelLetter(selected.question.panel) + " · " + longVerdict(selected));
    }
    if (std::exchange(m_questions, questions) == questions) {
        return;
    }
    m_job.update([this, questions, known = m_answers](const Job& job,
                                                      const BackgroundJob::Deliver& deliver) {
        std::vector<Answer> answers;
        for (const Question& question : questions) {
            const auto found = std::ranges::find(known, question, &Answer::question);
            answers.push_back(found != known.end() ? *found : answer(question, job));
        }
        deliver([this, answers] {
            m_answers = answers;
            showAnswers();
            ask();
        });
    });
}

FigureCard* AnalysisPane::card(std::size_t index)
{
    if (index == m_cards.size()) {
        m_cards.push_back(new FigureCard(static_cast<int>(index)));
        m_cardLayout->addWidget(m_cards.back(), 1);
        connect(m_cards.back(), &FigureCard::modeClicked, &m_controller, &Controller::launchMode);
    }
    m_cards[index]->show();
    return m_cards[index];
}

void AnalysisPane::showAnswers()
{
    std::size_t used = 0;
    const View& view = m_answers.front().question.view;
    if (view.overlay && canOverlay(view.analysis) && m_answers.size() > 1) {
        const auto count = [](const Answer& one) { return one.figures.size(); };
        for (std::size_t n = 0; n < count(*std::ranges::max_element(m_answers, {}, count)); ++n) {
            card(used++)->display(overlaid(m_answers, n), nullptr);
        }
    } else {
        for (const Answer& one : m_answers) {
            for (const Figure& figure : one.figures) {
                card(used++)->display(figure, &figure == &one.figures.front() ? &one : nullptr);
            }
        }
    }
    for (; used < m_cards.size(); ++used) {
        m_cards[used]->hide();
    }
}

void AnalysisPane::noticeBlowUps()
{
    const std::vector<PanelSnapshot>& panels = m_controller.snapshot()->panels;
    const auto before = std::exchange(m_blewUp, {});
    for (std::size_t panel = 0; panel < panels.size(); ++panel) {
        m_blewUp.at(panel) = panels[panel].blowUp.has_value();
        if (m_blewUp.at(panel) && !before.at(panel) && panels[panel].discretisation.hasSymbol()) {
            m_culpritJob.start([this, scheme = panels[panel].discretisation](const Job& job,
                                                                             const auto& deliver) {
                if (const Growth growth = fastestGrowth(scheme, job); growth.modulus > 1 + 1e-9) {
                    deliver([this, growth] { turnTowards(growth.beta); });
                }
            });
        }
    }
    if (m_blewUp == decltype(m_blewUp){}) {
        m_culpritJob.cancel();
    }
    if (m_blewUp != before || m_controller.setup().view.analysis == AnalysisKind::Limiter) {
        ask();
    }
}

/// Shows the damping along the direction of that wave, where it is then ringed.
void AnalysisPane::turnTowards(const Beta& beta)
{
    const bool opposite = beta[1] < 0 || (beta[1] == 0 && beta[0] < 0);
    const Beta wave = scaled(beta, opposite ? -1 : 1);
    const auto degrees = [](double y, double x) {
        return std::round(std::atan2(y, x) * 1800 / std::numbers::pi) / 10;
    };
    m_controller.edit([&](Case& setup) {
        setup.view.analysis = AnalysisKind::Damping;
        setup.view.decayRate = false;
        if (length(wave) > 0.01 && setup.grid.dimension > 1) {
            setup.view.direction = degrees(std::abs(wave[1]), wave[0]);
            setup.view.elevation = degrees(wave[2], std::hypot(wave[0], wave[1]));
        }
    });
}

} // namespace fluxscope
