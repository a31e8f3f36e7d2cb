#pragma once

#include "engine/cases/lesson.h"

#include <QFrame>

class QComboBox;
class QPushButton;
class QTextBrowser;

namespace fluxscope {

class Controller;
class LessonDocument;

/// Leads through a lesson, above the fields. Each step starts its own case afresh.
class LessonPane : public QFrame {
    Q_OBJECT

public:
    explicit LessonPane(Controller& controller);

    void start(Lesson lesson, int step = 0);
    void leave();
    /// Reveals the answer if one is hidden, and otherwise goes on.
    void next();
    void reveal();
    void back();
    void goTo(int step);

    /// Null outside a lesson.
    [[nodiscard]] const LessonStep* step() const;
    [[nodiscard]] bool isAsking() const { return step() != nullptr && m_asking; }
    [[nodiscard]] const Lesson& whole() const { return m_lesson; }

signals:
    void stepChanged();
    /// The step has no question, or no longer.
    void revealed();

private:
    void showStep();

    Controller& m_controller;
    Lesson m_lesson;
    int m_step = 0;
    bool m_asking = false;
    QComboBox* m_steps;
    QPushButton* m_back;
    QPushButton* m_next;
    LessonDocument* m_document;
    QTextBrowser* m_text;
};

} // namespace fluxscope
