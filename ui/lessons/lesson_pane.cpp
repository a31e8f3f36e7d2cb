#include "ui/lessons/lesson_pane.h"

#include "ui/basics/theme.h"
#include "ui/controller/binder.h"
#include "ui/text/lesson_document.h"

#include <QAbstractTextDocumentLayout>
#include <QBoxLayout>
#include <QTextBrowser>

namespace fluxscope {
namespace {

/// It opens nothing, and is as high as its text up to a limit.
class LessonText : public QTextBrowser {
public:
    explicit LessonText(LessonDocument* text)
    {
        setDocument(text);
        setOpenLinks(false);
        setFrameShape(QFrame::NoFrame);
        setFocusPolicy(Qt::NoFocus);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        viewport()->setAutoFillBackground(false);
        connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged,
                this, &QWidget::updateGeometry);
    }

    [[nodiscard]] QSize sizeHint() const override
    {
        return {em(20), std::min(em(10), qCeil(document()->size().height()) + em(0.4))};
    }
    [[nodiscard]] QSize minimumSizeHint() const override { return {}; }
};

} // namespace

LessonPane::LessonPane(Controller& controller)
    : m_controller(controller),
      m_steps(described(makeComboBox(), "lessonSteps", "Step", "Goes to any step of the lesson.")),
      m_back(
          described(new QPushButton("Back"), "lessonBack", "Back", "The step before (Page Up).")),
      m_next(described(new QPushButton, "lessonNext", "Next",
                       "Reveals the answer, or goes to the next step (Page Down).")),
      m_document(new LessonDocument(this)), m_text(new LessonText(m_document))
{
    setObjectName("lessonPane");
    m_text->setObjectName("lessonText");
    m_steps->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* close = described(new QPushButton("×"), "lessonClose", "Leave the lesson",
                            "Leaves the lesson, and keeps its case.");
    for (QPushButton* button : {m_back, m_next, close}) {
        button->setFocusPolicy(Qt::TabFocus);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addWidget(inRow({m_steps, m_back, m_next, close}));
    layout->addWidget(m_text);
    connect(m_steps, &QComboBox::activated, this, &LessonPane::goTo);
    connect(m_back, &QPushButton::clicked, this, &LessonPane::back);
    connect(m_next, &QPushButton::clicked, this, &LessonPane::next);
    connect(close, &QPushButton::clicked, this, &LessonPane::leave);
    hide();
}

const LessonStep* LessonPane::step() const
{
    return m_lesson.steps.empty() ? nullptr : &m_lesson.steps[m_step];
}

void LessonPane::start(Lesson lesson, int step)
{
    m_lesson = std::move(lesson);
    m_steps->clear();
    for (const LessonStep& one : m_lesson.steps) {
        m_steps->addItem(QString("%1/%2  %3  ·  %4")
                             .arg(m_steps->count() + 1)
                             .arg(m_lesson.steps.size())
                             .arg(qt(one.title).simplified(), qt(m_lesson.title).simplified()));
    }
    show();
    goTo(step);
}

void LessonPane::leave()
{
    m_lesson = {};
    hide();
    emit stepChanged();
}

void LessonPane::next()
{
    step() != nullptr&& m_asking ? reveal() : goTo(m_step + 1);
}

void LessonPane::reveal()
{
    if (step() != nullptr && std::exchange(m_asking, false)) {
        m_controller.setPlaying(m_controller.setup().duration() > 0);
        showStep();
        emit revealed();
    }
}

void LessonPane::back()
{
    goTo(m_step - 1);
}

void LessonPane::goTo(int step)
{
    if (step < 0 || step >= std::ssize(m_lesson.steps)) {
        return;
    }
    m_step = step;
    m_asking = !m_lesson.steps[step].answer.empty();
    m_controller.open(m_lesson.steps[step].start, !m_asking);
    showStep();
    emit stepChanged();
    if (!m_asking) {
        emit revealed();
    }
}

void LessonPane::showStep()
{
    const LessonStep& shown = m_lesson.steps[m_step];
    m_document->setText(m_asking ? shown.text : shown.text + "\n\n" + shown.answer);
    m_steps->setCurrentIndex(m_step);
    m_back->setEnabled(m_step > 0);
    m_next->setEnabled(m_asking || m_step + 1 < std::ssize(m_lesson.steps));
    m_next->setText(m_asking ? "Reveal" : "Next");
}

} // namespace fluxscope
