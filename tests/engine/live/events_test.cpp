// What is done to a run on its way is kept, and gives the same run again.

#include "engine/cases/case_writer.h"
#include "engine/live/experiment.h"
#include "engine/records/output_folder.h"
#include "tests/support/fixtures.h"
#include "tests/support/folder.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

Scheme withMethod(const Experiment& experiment, int panel, const Method& method)
{
    return experiment.setup().panel(panel).scheme.with(method);
}

/// A dab at the start, a change between two steps, another method and back, and a later dab.
void meddleWith(Experiment& experiment)
{
    const double end = experiment.setup().endTime;
    experiment.brush({Dab::Shape::Pulse, {0.3}, 0.2, 0.1});
    experiment.advanceTo(0.2137 * end);
    Scheme scheme = experiment.setup().panel(1).scheme;
    for (const double cfl : {0.11, 0.12}) {
        scheme.cfl = cfl;
        experiment.changeScheme(1, scheme);
    }
    experiment.advanceTo(0.5 * end);
    const Scheme own = experiment.setup().scheme;
    experiment.changeScheme(0, withMethod(experiment, 0, finiteVolume()));
    experiment.changeScheme(0, own);
    experiment.advanceTo(0.7 * end);
    experiment.brush({Dab::Shape::Vortex, {0.6}, 0.2, -0.1});
    experiment.advanceTo(end);
}

Case withEvents(const std::string& events, bool forWindow = true)
{
    return parseCase(writeCase(caseOf("compare-splits", "grid.cells=[6,6] time.end=2")) + events,
                     "my.toml", {{}, forWindow})
        .setup;
}

constexpr const char* upwindAtOne = "[[event]]\ntime = 1\npanel = 'B'\nscheme.split = 'upwind'\n";

} // namespace

class EventsTest : public QObject {
    Q_OBJECT

private slots:
    void aSavedRunIsTheSameRun_data()
    {
        QTest::addColumn<Case>("setup");
        QTest::newRow("1-D") << caseOf("advection-1d", "time.end=0.5");
        QTest::newRow("2-D") << caseOf("vortex", "grid.cells=[8,8] time.end=1");
        QTest::newRow("3-D") << caseOf("vortex-ring", "grid.cells=[4,4,4] time.end=0.5");
        QTest::newRow("gas") << caseOf("sod", "grid.cells=[30]");
    }
    void aSavedRunIsTheSameRun()
    {
        QFETCH(const Case, setup);
        Experiment shown(setup);
        meddleWith(shown);
        const Case whole = shown.snapshot().whole();
        QCOMPARE(whole.events.size(), 5);
        QCOMPARE(whole.panel(1), setup.panel(1));
        const Case reopened = parseCase(writeCase(whole), "saved").setup;
        QCOMPARE(reopened, whole);

        Experiment again(reopened);
        again.advanceTo(setup.endTime);
        QCOMPARE(again.setup(), shown.setup());
        for (int panel = 0; panel < setup.panelCount(); ++panel) {
            CHECK_SAME_BITS(again.state(panel), shown.state(panel));
            Case alone = reopened;
            alone.keepPanelAlone(panel);
            BatchRun batch(alone, alone.panel(0));
            const RunResult result = batch.run();
            CHECK_SAME_BITS(batch.state(), shown.state(panel));
            QVERIFY(!result.last.errors[0]);
            CHECK_CONTAINS(result.remark.c_str(), "when a dab changes the solution");
        }
    }

    void theTimelineGoesBackAndForthThroughThem()
    {
        const Case setup = caseOf("compare-splits", "grid.cells=[8,8] time.end=40");
        Experiment shown(setup);
        meddleWith(shown);
        const Case whole = shown.snapshot().whole();
        const State end = shown.state(1);
        shown.seek(1);
        shown.advanceTo(1);
        QCOMPARE(shown.setup().panel(1), setup.panel(1));
        QCOMPARE(shown.snapshot().script->marks().size(), 1);
        QCOMPARE(shown.snapshot().whole(), whole);
        shown.seek(40); // by jumps
        QCOMPARE(shown.time(), 40.0);
        CHECK_BELOW(largestDifference(shown.state(1), end), 1e-12);
        QCOMPARE(shown.setup().panel(1).scheme.cfl, 0.12);
    }

    void aChangeReplacesThatPanelsLaterOnes()
    {
        Experiment experiment(withEvents(upwindAtOne));
        experiment.advanceTo(0.5);
        experiment.changeScheme(1, withMethod(experiment, 1, finiteVolume()));
        experiment.advanceTo(2);
        QCOMPARE(experiment.setup().panel(1).scheme.split, Split::rusanov());
        QCOMPARE(experiment.snapshot().whole().events.size(), 1);
    }

    void resetKeepsOnlyThoseThatTheCaseCameWith()
    {
        const Case setup = withEvents(upwindAtOne);
        Experiment experiment(setup);
        experiment.advanceTo(1.5);
        experiment.brush({Dab::Shape::Pulse, {0.5, 0.5}});
        experiment.reset();
        QCOMPARE(experiment.snapshot().whole(), setup);
        QVERIFY(!experiment.snapshot().referenceLostAt);
    }

    void anotherMethodMayBringOtherColumns()
    {
        const Folder folder;
        Case setup = withEvents("[[event]]\ntime = 1\nscheme.method = 'classical'", false);
        setup.scheme = setup.scheme.with(finiteVolume());
        OutputFolder output(folder.path(), setup, 0.5);
        BatchRun(setup, setup.panel(0)).run({}, &output);
        const QByteArrayList lines = folder.read("history.csv").trimmed().split('\n');
        QCOMPARE(lines.size(), 6);
        QCOMPARE(lines.at(1).count(','), lines.back().count(','));
        CHECK_CONTAINS(lines.front(), "divergence");
        CHECK_CONTAINS(folder.read("case.toml"), "[[event]]");
    }

    void mistakesAreNamed()
    {
        const auto refusal = [](const std::string& lines) {
            return refusalOf([&] { withEvents("[[event]]\n" + lines); });
        };
        CHECK_CONTAINS(refusal("time = 1"), "event[0]: an event needs a 'time', and either");
        CHECK_CONTAINS(refusal("time = 1\nshceme.cfl = 1"), "Did you mean 'scheme'?");
        CHECK_CONTAINS(refusal("time = -1\nscheme.cfl = 0.1"), "event[0].time: -1 is not allowed");
        CHECK_CONTAINS(refusal("time = 1\nscheme.cfl = 0"), "event[0].scheme.cfl: 0 is not");
        CHECK_CONTAINS(refusal("time = 1\npanel = 'C'\nscheme.cfl = 0.1"), "has no panel C");
        CHECK_CONTAINS(refusal("time = 1\nscheme.method = 'custom'"), "event[0].scheme.method: ");
        CHECK_CONTAINS(refusal("time = 1\ndab = 'pulse'\ncentre = [2, 0]"),
                       "event[0].centre: 2 is");
        CHECK_CONTAINS(refusal(std::string("time = 2\nscheme.cfl = 0.1\n") + upwindAtOne),
                       "event[1].time: 1 is not allowed. Events come in order");
    }

    void noReferenceIsDrawnOnceItHasEnded()
    {
        Experiment experiment(caseOf("burgers-sine"));
        experiment.advanceTo(0.1);
        QVERIFY(!experiment.snapshot().referenceProfile[0].empty());
        experiment.advanceTo(0.3);
        QVERIFY(experiment.snapshot().referenceProfile[0].empty());
    }
};

PLAIN_TEST(EventsTest)
#include "events_test.moc"
