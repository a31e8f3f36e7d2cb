#pragma once

#include "engine/cases/lesson.h"

#include <QFrame>

class QComboBox;
class QPushButton;
class QTextBrowser;

namespace fluxscope {

class Controller;

/// Leads through a lesson, above the fields. Each step starts its own case afresh.
class LessonPane : public QFrame {
    Q_OBJECT

public:
    explicit LessonPane(Controller& controller);

    void start(Lesson lesson);
    void leave();
    /// Reveals the answer if one is hidden, and otherwise goes on.
    void next();
    void back();
    void goTo(int step);

    /// Null outside a lesson.
    [[nodiscard]] const LessonStep* step() const;

signals:
    void stepChanged();

private:
    void showStep();

    Controller& m_controller;
    Lesson m_lesson;
    int m_step = 0;
    bool m_asking = false;
    QComboBox* m_steps;
    QPushButton* m_back;
    QPushButton* m_next;
    QTextBrowser* m_text;
};

} // namespace fluxscope
