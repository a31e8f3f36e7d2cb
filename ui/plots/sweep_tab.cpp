#include "ui/plots/sweep_tab.h"

#include "ui/basics/theme.h"
#include "ui/basics/to_qt.h"
#include "ui/basics/widgets.h"
#include "ui/charts/plot.h"
#include "ui/controller/controller.h"
#include "ui/plots/sweep_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace fluxscope {

SweepTab::SweepTab(Controller& controller, QWidget* parent)
    : QWidget(parent), m_controller(controller), m_side(new QWidget),
      m_run(described(new QPushButton, "sweepRun", "Run the sweep",
                      "Takes one run to the end time for each point, in the background.")),
      m_controls(new SweepControls(controller, m_run)), m_progress(new QProgressBar),
      m_status(plainLabel("hint")), m_plot(new Plot)
{
    m_plot->setObjectName("sweepPlot");
    m_plot->setClickHint("Click to load this run");
    m_status->setObjectName("sweepStatus");
    m_run->setFocusPolicy(Qt::TabFocus);
    m_progress->setTextVisible(false);
    m_progress->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* side = new QVBoxLayout(m_side);
    side->setContentsMargins({4, 0, 4, 0});
    side->setSpacing(2);
    auto* state = new QHBoxLayout;
    state->addWidget(m_status, 4);
    state->addWidget(m_progress, 1);
    side->addWidget(m_controls);
    side->addLayout(state);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_side);
    layout->addWidget(m_plot, 1);

    connect(m_controls, &SweepControls::entered, this, &SweepTab::run);
    connect(m_run, &QPushButton::clicked, this, [this] { m_isRunning ? cancel() : run(); });
    connect(m_plot, &Plot::pointClicked, this, &SweepTab::loadRun);
    connect(&m_job, &BackgroundJob::progressed, this,
            [this](double fraction) { m_progress->setValue(qRound(100 * fraction)); });
    connect(&m_job, &BackgroundJob::failed, this,
            [this](const QString& message) { m_problem = message; });
    connect(&m_job, &BackgroundJob::finished, this, [this] {
        m_isRunning = false;
        showState();
    });
    // A case that is opened again may have another data file under the same name.
    connect(&controller, &Controller::opened, this, [this] {
        cancel();
        m_cache = {};
        m_problem.clear();
    });
    connect(&controller, &Controller::setupChanged, this, &SweepTab::follow);
}

void SweepTab::follow(const Case& setup)
{
    SweepStudy study = isParameterSweep(setup.view.plot) ? SweepStudy::of(setup) : SweepStudy();
    const bool isSame = study.runs == m_study.runs && study.options == m_study.options;
    if (isSame && m_isRunning) {
        study.outcomes = std::move(m_study.outcomes);
    } else {
        m_cache.fill(study);
    }
    m_study = std::move(study);
    if (!isSame) {
        m_problem.clear();
        cancel();
    }
    showState();
}

const Chart& SweepTab::chart() const
{
    return m_plot->chart();
}

void SweepTab::runOnce()
{
    if (!m_isRunning && m_problem.isEmpty()) {
        start();
    }
}

void SweepTab::cancel()
{
    m_job.cancel();
    m_isRunning = false;
}

void SweepTab::setAwaitingReveal(bool awaiting)
{
    const SweepState state = awaiting ? SweepState::AwaitingReveal : SweepState::Idle;
    if (std::exchange(m_stateAtRest, state) != state) {
        m_side->setEnabled(!awaiting);
        showState();
    }
}

void SweepTab::run()
{
    m_controls->finishTyping();
    if (m_study.missingRuns().empty()) {
        std::ranges::fill(m_study.outcomes, std::nullopt);
    }
    if (m_study.options.isTimed && m_controller.isPlaying()) {
        m_controller.setPlaying(false); // so that the runs have the processor to themselves
    }
    start();
}

void SweepTab::start()
{
    const std::vector<std::size_t> missing = m_study.missingRuns();
    if (missing.empty()) {
        return;
    }
    std::vector<SweepRun> runs(missing.size());
    std::ranges::transform(missing, runs.begin(), [&](std::size_t n) { return m_study.runs[n]; });
    m_problem.clear();
    m_progress->setValue(0);
    m_isRunning = true;
    m_job.start([this, missing, runs,
                 options = m_study.options](const Job& job, const BackgroundJob::Deliver& deliver) {
        runSweep(runs, options, job, [&](std::size_t n, const SweepOutcome& outcome) {
            deliver([this, run = missing[n], outcome] {
                m_study.outcomes[run] = outcome;
                m_cache.add(m_study.runs[run].setup, outcome);
                showState();
            });
        });
    });
    showState();
}

void SweepTab::loadRun(int curve, int point)
{
    const std::size_t run = m_runsAtPoints.at(curve).at(point);
    int panel = 0;
    m_controller.runAgain([&](Case& setup) { panel = m_study.adoptRun(setup, run); });
    m_controller.selectPanel(panel);
}

void SweepTab::showState()
{
    const Case& setup = m_controller.setup();
    if (!isParameterSweep(setup.view.plot)) {
        return;
    }
    m_run->setText(m_isRunning ? "Cancel" : "Run");
    m_progress->setVisible(m_isRunning);
    m_status->setText(qt(sweepStatus(setup, m_study, m_controller.hasEvents())));

    SweepChart sweep =
        sweepChart(setup, m_study, m_isRunning ? SweepState::Running : m_stateAtRest);
    if (!m_problem.isEmpty()) {
        sweep.chart.message = m_problem.toStdString();
    }
    m_runsAtPoints = std::move(sweep.runs);
    m_plot->setChart(std::move(sweep.chart));
    emit chartChanged();
}

} // namespace fluxscope
