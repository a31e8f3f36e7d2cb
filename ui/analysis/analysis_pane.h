#pragma once

#include "ui/analysis/arrangement.h"
#include "ui/basics/background_job.h"

#include <QWidget>

class QBoxLayout;
class QLabel;

namespace fluxscope {

class Controller;
class FigureCard;
class StabilityMonitor;

/// The von Neumann analysis of each panel's scheme. It follows the controls, and a click on a
/// branch launches that mode.
class AnalysisPane : public QWidget {
    Q_OBJECT

public:
    AnalysisPane(Controller& controller, const StabilityMonitor& stability,
                 QWidget* parent = nullptr);

    [[nodiscard]] bool isBusy() const { return m_job.isBusy() || m_culpritJob.isBusy(); }

private:
    void ask();
    void showAnswers();
    void noticeBlowUps();
    void noticeHeldWaves();
    void turnTowards(const Beta& beta);
    FigureCard* card(std::size_t index);

    Controller& m_controller;
    const StabilityMonitor& m_stability;
    std::vector<Question> m_questions;
    std::vector<Answer> m_answers;
    std::array<bool, Case::maxPanels> m_blewUp{};
    std::optional<HeldWaves> m_held;

    QLabel* m_verdict;
    QBoxLayout* m_cardLayout;
    std::vector<FigureCard*> m_cards;
    BackgroundJob m_job;
    BackgroundJob m_culpritJob;
};

} // namespace fluxscope
