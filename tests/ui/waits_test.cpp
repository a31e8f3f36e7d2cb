// What the window says while the worker keeps it waiting. The tests play the worker's part.

#include "engine/live/mailbox.h"
#include "tests/support/window_fixture.h"
#include "ui/controller/wait_watch.h"
#include "ui/window/status_line.h"

#include <QLabel>
#include <QSignalSpy>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// Paused at that time with every command carried out, but not yet idle.
News caughtUpAt(double time)
{
    return {.snapshot = std::make_shared<Snapshot>(Snapshot{.time = time}), .upToDate = true};
}

Wait nextWait(const WaitWatch& watch)
{
    QSignalSpy(&watch, &WaitWatch::changed).wait(60'000);
    return watch.wait().value_or(Wait{});
}

} // namespace

class WaitsTest : public QObject {
    Q_OBJECT

private slots:
    void workThatReportsNoProgressIsShownUntilItIsDone()
    {
        const std::vector<std::pair<Command, Wait>> commands{
            {command::Load{}, {"Setting up", true}},
            {command::SetScheme{}, {"Changing the scheme", false}},
            {command::SetView{}, {"Changing the view", false}},
            {command::Step{}, {"Taking a step", false}},
            {command::Seek{}, {"Moving in time", true}}};
        for (const auto& [command, expected] : commands) {
            WaitWatch watch;
            watch.expect(command);
            QVERIFY(!watch.wait());
            QVERIFY2(nextWait(watch) == expected, qPrintable(expected.label));
            watch.follow({}, true);
            QVERIFY(watch.wait() == expected);
            watch.follow({.idle = true, .upToDate = true}, true);
            QVERIFY(!watch.wait());
        }
    }

    void aSeekLastsUntilItsTimeIsReachedAndThenThePlotsFillIn()
    {
        WaitWatch watch;
        watch.expect(command::Seek{5});
        watch.follow(caughtUpAt(1), true);
        QCOMPARE(nextWait(watch).label, "Moving in time");

        News halfway = caughtUpAt(2.5);
        halfway.activity = Activity{Activity::Kind::Seeking, 0.5};
        watch.follow(halfway, true);
        QCOMPARE(watch.wait().value_or(Wait{}).fraction, std::optional(0.5));

        watch.follow(caughtUpAt(5), true);
        QVERIFY(!watch.wait());
        QVERIFY(nextWait(watch) == Wait({.label = "Completing the plots", .fieldsLag = false}));
        watch.expect(command::Play{}); // a new wait, which may well be short
        QVERIFY(!watch.wait());
    }

    void aLongAnalysisIsShownUntilItIsDone()
    {
        Controller controller;
        Exporter exporter(controller);
        bool analysing = true;
        const StatusLine line(
            controller, exporter, [&] { return analysing; }, nullptr);
        const QLabel& status = *line.findChild<QLabel*>("status");
        controller.selectPanel(0);
        QCOMPARE(status.text(), "Paused");
        QTRY_VERIFY_WITH_TIMEOUT(status.text().contains("Analysing"), 60'000);
        analysing = false;
        QTRY_COMPARE_WITH_TIMEOUT(status.text(), "Paused", 60'000);
    }
};

WINDOW_TEST(WaitsTest)
#include "waits_test.moc"
