// Random actions on the real window. FLUXSCOPE_MONKEY_SEED chooses another sequence, and
// FLUXSCOPE_MONKEY_ACTIONS its length. QT_LOGGING_RULES=monkey.debug=true tells each one.

#include "engine/equations/registry.h"
#include "tests/monkey/monkey.h"
#include "ui/plots/plot_pane.h"
#include "ui/plots/sweep_tab.h"

#include <QApplication>

using namespace fluxscope;
using namespace fluxscope::test;

class MonkeyTest : public QObject {
    Q_OBJECT

    static void comesToRestWithAFreshPicture(Window& window)
    {
        Monkey::tidyUp(window);
        window.controller().setPlaying(false);
        window.exporter().cancel();
        window.plots().sweeps().cancel();
        window.settle();
        QCOMPARE(*window.now().setup, window.controller().setup());
        const QImage shown = window.pixels("fields").convertToFormat(QImage::Format_RGB32);
        emit window.controller().snapshotChanged();
        window.update();
        QCOMPARE(window.pixels("fields").convertToFormat(QImage::Format_RGB32), shown);
    }

private slots:
    void randomActionsLeaveNoCrashHangOrStalePicture()
    {
        // Selected text that is dragged would wait for a user to drop it.
        QApplication::setStartDragDistance(100'000);
        constexpr int lifetime = 500;
        const int actions =
            std::max(2000, qEnvironmentVariableIntValue("FLUXSCOPE_MONKEY_ACTIONS"));
        Monkey monkey(qEnvironmentVariableIntValue("FLUXSCOPE_MONKEY_SEED"));
        for (int done = 0; done < actions;) {
            // It is closed in the middle of whatever it was doing.
            Window window("compare-splits", "", {1000, 600});
            monkey.tour(window);
            monkey.greet(window);
            for (const int end = std::min(actions, done + lifetime); done < end; ++done) {
                monkey.act(window);
                if (done % 100 == 50) {
                    comesToRestWithAFreshPicture(window);
                }
                QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString("action %1").arg(done)));
            }
        }
        for (const EquationType* equation : equationTypes()) {
            QVERIFY2(monkey.hasRun(equation->name), std::string(equation->name).c_str());
        }
        for (const Method* method : methods()) {
            QVERIFY2(monkey.hasRun(method->name), std::string(method->name).c_str());
        }
        for (const char* control :
             {"tracers", "wipe", "wipeShare", "wipeDivider", "sweepRun", "addStep", "stepList",
              "addPointer", "side", "sideFormulas", "integrator", "systemRows", "systemConstants",
              "systemTemplate", "taskGoals", "taskChange", "takeSolution", "gallerySearch"}) {
            QVERIFY2(monkey.controls(true).contains(control), control);
        }
        QVERIFY(monkey.controls(true).contains("menu: Course as a Live Web Page…"));
        qInfo("%d actions used %lld controls and menu entries, and not these: %s", actions,
              monkey.controls(true).size(), qPrintable(monkey.controls(false).join(", ")));
    }
};

WINDOW_TEST(MonkeyTest)
#include "monkey_test.moc"
