// Random actions on the real window. FLUXSCOPE_MONKEY_SEED chooses another sequence.

#include "tests/support/window_fixture.h"
#include "ui/plots/convergence_tab.h"
#include "ui/plots/plot_pane.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRandomGenerator>
#include <QTemporaryDir>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

class Monkey {
public:
    explicit Monkey(quint32 seed) : m_random(seed) {}

    void act(Window& window)
    {
        const int choice = m_random.bounded(100);
        if (choice < 4) {
            openSomething(window);
        } else if (choice < 16) {
            const Qt::Key key =
                oneOf(QList{Qt::Key_Space, Qt::Key_S, Qt::Key_R, Qt::Key_Backspace,
                            Qt::Key_PageDown, Qt::Key_PageUp, Qt::Key_Z, Qt::Key_N});
            window.fields().setFocus();
            QTest::keyClick(window.windowHandle(), key,
                            key == Qt::Key_Z || key == Qt::Key_N ? Qt::ControlModifier
                                                                 : Qt::NoModifier);
        } else if (choice < 18) {
            exportSomething(window);
        } else {
            use(*oneOf(targets(window)));
        }
        keepSmall(window);
        QTest::qWait(0);
    }

private:
    template <typename List>
    typename List::value_type oneOf(const List& list)
    {
        return list[m_random.bounded(static_cast<int>(list.size()))];
    }

    static QList<QWidget*> targets(const Window& window)
    {
        QList<QWidget*> widgets = window.findChildren<QWidget*>();
        widgets.removeIf([](const QWidget* widget) {
            const bool reacts =
                !widget->accessibleName().isEmpty() || widget->inherits("fluxscope::Plot");
            return !reacts || !widget->isVisible() || !widget->isEnabled() ||
                   widget->objectName() == "present" || widget->objectName() == "export";
        });
        return widgets;
    }

    void openSomething(Window& window)
    {
        window.open(
            oneOf(m_random.bounded(3) == 0 ? builtInLessons() : builtInCases()).name.data());
    }

    void exportSomething(Window& window)
    {
        const std::string folder = m_folder.path().toStdString();
        window.save(folder + "/case.toml");
        QCOMPARE(caseOf(m_folder.filePath("case.toml")).events,
                 window.controller().wholeCase().events);
        QCOMPARE(caseOf(m_folder.filePath("case.toml")).panel(0),
                 window.controller().wholeCase().panel(0));
        if (m_random.bounded(4) == 0) {
            window.exporter().saveFigure(
                window.figureSource(), oneOf(paneNames).value,
                FigureFormat::of(oneOf(presetNames).value).withPixels({640, 360}),
                folder + oneOf(std::array{"/figure.pdf", "/figure.svg", "/figure.png"}));
            return;
        }
        m_random.bounded(2) == 0 ? window.exporter().saveState(folder + "/state.npy")
                                 : window.exporter().saveRun(folder, 2);
    }

    void use(QWidget& widget)
    {
        const auto somewhere = [&] {
            return QPoint(m_random.bounded(std::max(1, widget.width())),
                          m_random.bounded(std::max(1, widget.height())));
        };
        if (auto* box = qobject_cast<QComboBox*>(&widget)) {
            emit box->activated(m_random.bounded(box->count()));
        } else if (auto* button = qobject_cast<QPushButton*>(&widget);
                   button != nullptr && button->menu() != nullptr) {
            oneOf(button->menu()->actions())->trigger(); // an open menu would wait for a user
        } else if (qobject_cast<QLineEdit*>(&widget) != nullptr ||
                   qobject_cast<QPlainTextEdit*>(&widget) != nullptr) {
            widget.setFocus();
            QTest::keyClick(&widget, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(&widget, oneOf(QStringList{"0", "1", "2", "3", "7", "0,3", "0.01",
                                                        "-1", "1e9", "1e-9", "x", "1/x", "sin(9*x)",
                                                        "x*y", "r = x", "(", " "}));
            QTest::keyClick(&widget, Qt::Key_Return);
        } else if (const QPointer<QWidget> target = &widget; m_random.bounded(8) == 0) {
            const QPointF at = somewhere();
            QWheelEvent wheel(at, at, {}, {0, 120 * m_random.bounded(-9, 10)}, Qt::NoButton, {},
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(target, &wheel);
        } else {
            const QPoint to = somewhere();
            QTest::mousePress(target, Qt::LeftButton, {}, somewhere());
            if (target) {
                QTest::mouseMove(target, to);
            }
            if (target) {
                QTest::mouseRelease(target, Qt::LeftButton, {}, to);
            }
        }
    }

    /// Large grids would only make it wait.
    static void keepSmall(Window& window)
    {
        const Case& setup = window.controller().setup();
        for (int panel = 0; panel < setup.panelCount(); ++panel) {
            if (setup.panel(panel).grid.cellCount() > 3000) {
                window.controller().edit([](Case& edited) {
                    std::fill_n(edited.grid.cells.begin(), edited.grid.dimension, 6);
                    for (Comparison& other : edited.compare) {
                        other.cells.reset();
                    }
                });
            }
        }
    }

    QRandomGenerator m_random;
    QTemporaryDir m_folder;
};

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    void twoThousandActionsLeaveNoCrashHangOrStalePicture()
    {
        Monkey monkey(qEnvironmentVariableIntValue("FLUXSCOPE_MONKEY_SEED"));
        for (int life = 0; life < 4; ++life) {
            Window window("compare-splits", "", {1000, 600});
            for (int action = 1; action <= 500 && !QTest::currentTestFailed(); ++action) {
                monkey.act(window);
                if (action % 100 == 50) {
                    QTest::qWait(300); // for a formula that was just typed
                    window.controller().setPlaying(false);
                    window.exporter().cancel();
                    window.plots().convergence().cancel();
                    window.settle();
                    QCOMPARE(*window.now().setup, window.controller().setup());
                    const QImage shown =
                        window.pixels("fields").convertToFormat(QImage::Format_RGB32);
                    emit window.controller().snapshotChanged();
                    window.update();
                    QCOMPARE(window.pixels("fields").convertToFormat(QImage::Format_RGB32), shown);
                }
            }
            // It is closed in the middle of whatever it was doing.
        }
    }
};

WINDOW_TEST(MonkeyTest)
#include "monkey_test.moc"
