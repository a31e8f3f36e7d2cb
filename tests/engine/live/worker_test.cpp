#include "engine/live/experiment.h"
#include "engine/live/worker.h"
#include "engine/runs/memory.h"
#include "tests/support/fixtures.h"

#include <atomic>
#include <numbers>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// Moves when the worker sleeps, and by a set amount whenever it is read.
class SimulatedClock : public WallClock {
public:
    explicit SimulatedClock(double secondsPerReading = 0) : m_perReading(secondsPerReading) {}

    double now() override { return m_seconds += m_perReading; }
    void sleep(Mailbox& /*mailbox*/, double seconds) override { m_seconds += seconds + 1e-9; }

private:
    double m_perReading;
    std::atomic<double> m_seconds = 0;
};

/// A worker, and the waiting that the window's event loop would do.
class Harness {
public:
    /// Sees all news on the worker's thread, which stands still meanwhile.
    using Watcher = std::function<void(const News&)>;

    Harness() : Harness(std::make_shared<WallClock>(), {}) {}
    Harness(std::shared_ptr<WallClock> clock, Watcher watcher)
        : m_watcher(std::move(watcher)), m_worker([this] { notify(); }, std::move(clock))
    {
    }

    void send(Command command) { m_worker.send(std::move(command)); }
    void cancel() { m_worker.cancel(); }

    News waitFor(const std::function<bool(const News&)>& condition)
    {
        for (;;) {
            {
                std::unique_lock lock(m_mutex);
                if (!m_changed.wait_for(lock, std::chrono::minutes(2),
                                        [this] { return std::exchange(m_notified, false); })) {
                    qFatal("The worker has gone silent.");
                }
            }
            News news = m_worker.takeNews();
            for (const Failure& failure : news.failures) {
                failures << failure.message.c_str();
            }
            if (condition(news)) {
                return news;
            }
        }
    }

    Snapshot after(Command command)
    {
        send(std::move(command));
        return *waitFor([](const News& news) { return news.idle; }).snapshot;
    }

    QStringList failures;

private:
    void notify()
    {
        if (m_watcher) {
            m_watcher(m_worker.takeNews());
        }
        const std::scoped_lock lock(m_mutex);
        m_notified = true;
        m_changed.notify_one();
    }

    std::mutex m_mutex;
    std::condition_variable m_changed;
    bool m_notified = false;
    Watcher m_watcher;
    Worker m_worker;
};

Job stoppedJob()
{
    std::stop_source stop;
    stop.request_stop();
    return Job(stop.get_token());
}

QString explanationOf(const PanelSnapshot& panel)
{
    return panel.blowUp.value_or(BlowUp{}).explanation.c_str();
}

Case smallCase(const QString& overrides = {})
{
    return caseOf("compare-splits", "grid.cells=[8,8] time.end=5 view.pace=flat-out " + overrides);
}

const Measurement& lastSample(const PanelSnapshot& panel)
{
    return panel.history[panel.history.size() - 1];
}

double lastError(const PanelSnapshot& panel)
{
    return lastSample(panel).errors[0].value_or(Norms{NAN}).l1;
}

double batchError(Case setup, int panel, double time)
{
    setup.endTime = time;
    return errorsOf(BatchRun(setup, setup.panel(panel)).run(), 0).l1;
}

} // namespace

class WorkerTest : public QObject {
    Q_OBJECT

private slots:
    void playsToTheEndAndMatchesBatchRunsBitForBit()
    {
        const Case setup = smallCase("compare=[{scheme.cfl=0.13},{grid.cells=[5,7]}]");
        Harness worker;
        const Snapshot end = worker.after(command::Load{setup, true});
        QCOMPARE(end.time, 5.0);
        for (int panel = 0; panel < 3; ++panel) {
            QCOMPARE(lastSample(end.panels[panel]).time, 5.0);
            CHECK_SAME_BITS(lastError(end.panels[panel]), batchError(setup, panel, 5));
        }

        worker.send(command::Play{});
        worker.waitFor([](const News& news) { return news.snapshot->time > 6; });
        const Snapshot later = worker.after(command::Pause{});
        CHECK_SAME_BITS(lastError(later.panels[1]), batchError(setup, 1, later.time));
    }

    void stepsAndResets()
    {
        Harness worker;
        QCOMPARE(worker.after(command::Load{smallCase()}).time, 0.0);
        worker.after(command::Step{});
        const Snapshot two = worker.after(command::Step{});
        QCOMPARE(two.panels[1].steps, 2);
        QCOMPARE(two.time, 0.05);
        const Snapshot start = worker.after(command::Reset{});
        QCOMPARE(start.time, 0.0);
        QCOMPARE(start.panels[1].history.size(), 1U);
    }

    void keepsItsPace()
    {
        const auto clock = std::make_shared<SimulatedClock>();
        std::vector<double> lags;
        {
            Harness worker(clock, [&](const News& news) {
                lags.push_back(clock->now() - news.snapshot->time / 2);
            });
            worker.after(command::Load{smallCase("view.pace=2"), true});
        }
        // Never ahead, and never more than two frames behind, at 30 a second.
        CHECK_NEAR(std::ranges::min(lags), 0, 1e-12);
        CHECK_BELOW(std::ranges::max(lags), 2.0 / 30);
        CHECK_NEAR(static_cast<double>(lags.size()), 2.5 * 30, 5);
    }

    void aChangeOfSchemeGoesOnAndIsMarked()
    {
        Harness worker;
        const Snapshot before = worker.after(command::Load{smallCase(), true});
        const Snapshot after = worker.after(command::SetScheme{1, Scheme{}});
        QCOMPARE(after.time, 5.0);
        CHECK_SAME_BITS(after.panels[1].energyRatio, before.panels[1].energyRatio);
        QCOMPARE(after.setup->panel(1).scheme.split, Split::upwind());
        QCOMPARE(after.script->marks().size(), 1U);
        QCOMPARE(after.script->marks().front().time, 5.0);
        QVERIFY(worker.after(command::Reset{}).script->marks().empty());
    }

    void aBlowUpStopsOnePanelUntilReset()
    {
        Harness worker;
        const Snapshot end =
            worker.after(command::Load{smallCase("compare=[{scheme.cfl=0.4}]"), true});
        QCOMPARE(end.time, 5.0);
        QVERIFY(!end.panels[0].blowUp);
        const BlowUp blowUp = end.panels[1].blowUp.value_or(BlowUp{9, ""});
        QVERIFY(blowUp.time < 5);
        CHECK_CONTAINS(blowUp.explanation.c_str(), "CFL limit of 0.285");

        QVERIFY(worker.after(command::SetScheme{1, Scheme{}}).panels[1].blowUp);
        worker.after(command::Reset{});
        const Snapshot again = worker.after(command::Play{});
        QVERIFY(!again.panels[1].blowUp);
        CHECK_SAME_BITS(lastError(again.panels[1]), lastError(again.panels[0]));
    }

    void pausesWhenEveryPanelHasBlownUp()
    {
        Harness worker;
        const Snapshot end = worker.after(command::Load{smallCase("scheme.cfl=1"), true});
        QVERIFY(end.panels[0].blowUp && end.panels[1].blowUp && end.time < 5);
        QCOMPARE(worker.after(command::Play{}).time, end.time);
        QCOMPARE(worker.after(command::Seek{1000}).time, end.time);
        QVERIFY(!worker.after(command::Seek{0.1}).panels[0].blowUp);
    }

    void aCaseThatFailsLeavesTheRunningOne()
    {
        Harness worker;
        const Snapshot running = worker.after(command::Load{smallCase(), true});
        worker.send(command::Load{smallCase("initial.p=1/(x-0.5)")});
        const Snapshot failed = worker.after(command::SetScheme{0, {&classical()}});
        QCOMPARE(*failed.setup, *running.setup);
        QCOMPARE(worker.after(command::SetScheme{0, {&classical()}}).setup->scheme.method,
                 &classical());
        QCOMPARE(failed.generation, running.generation);
        QCOMPARE(failed.time, 5.0);
        CHECK_CONTAINS(worker.failures.join(""), "not finite");
    }

    void aCancelledLoadOrJumpLeavesTheRunningCase()
    {
        // By this clock all work is long, so its first progress is shown, and cancelled there.
        std::atomic<bool> cancels = false;
        Harness worker(std::make_shared<SimulatedClock>(1), [&](const News& news) {
            if (news.activity && cancels.exchange(false)) {
                worker.cancel();
            }
        });
        const Snapshot running = worker.after(command::Load{smallCase()});
        for (const Command& command : {Command(command::Load{smallCase("grid.cells=[9,9]")}),
                                       Command(command::Seek{1000})}) {
            cancels = true;
            const Snapshot after = worker.after(command);
            QVERIFY(!cancels);
            QCOMPARE(after.generation, running.generation);
            QCOMPARE(after.time, 0.0);
        }
    }

    void theSearchForTheLimitAfterABlowUpCanBeStoppedAndTakenUpAgain()
    {
        Experiment experiment(smallCase("compare=[{scheme.cfl=0.4,scheme.split='upwind'}]"));
        experiment.advanceTo(5);
        QVERIFY_THROWS_EXCEPTION(Cancelled, experiment.explainBlowUp(stoppedJob()));
        CHECK_CONTAINS(explanationOf(experiment.snapshot().panels[1]), "Looking for");
        experiment.changeScheme(1, Scheme{});
        experiment.explainBlowUp();
        QVERIFY(!experiment.awaitsExplanation());
        CHECK_CONTAINS(explanationOf(experiment.snapshot().panels[1]), "CFL 0.4 is above");
    }

    void aCommandDoesNotWaitForThatSearch()
    {
        QStringList shown;
        {
            Harness worker(std::make_shared<SimulatedClock>(1), [&](const News& news) {
                if (news.snapshot && news.snapshot->panels[1].blowUp) {
                    shown << explanationOf(news.snapshot->panels[1]);
                    if (shown.size() == 1) {
                        worker.send(command::Load{smallCase()});
                    }
                }
            });
            QCOMPARE(
                worker.after(command::Load{smallCase("compare=[{scheme.cfl=0.4}]"), true}).time,
                0.0);
        }
        CHECK_CONTAINS(shown.value(0), "Looking for");
        QCOMPARE(shown.count(shown.front()), shown.size());
    }

    void aBlowUpIsExplainedWhileTheOthersGoOn()
    {
        Harness worker;
        worker.send(command::Load{smallCase("compare=[{scheme.cfl=0.4}] time.end=1e6"), true});
        QVERIFY(worker
                    .waitFor([](const News& news) {
                        return news.snapshot &&
                               explanationOf(news.snapshot->panels[1]).contains("0.285");
                    })
                    .playing);
    }

    void aStoppedJobLeavesMeasurementsOutAndChangesNoStep()
    {
        const Case setup = smallCase(
            "reference.kind=formula reference.u=x*t view.field=error view.error_variable=u");
        Experiment stopped(setup);
        Experiment plain(setup);
        stopped.reset(stoppedJob());
        stopped.advanceTo(1, stoppedJob());
        plain.advanceTo(1);
        CHECK_SAME_BITS(stopped.state(1), plain.state(1));
        QVERIFY_THROWS_EXCEPTION(Cancelled, stopped.snapshot(stoppedJob()));
        QCOMPARE(stopped.snapshot().panels[1].history.size(), 0U);
        QVERIFY(stopped.completeHistory());
        QCOMPARE(lastSample(stopped.snapshot().panels[1]).time, 1.0);
    }

    void workIsStoppedByWhatMakesItPointless()
    {
        using enum Mailbox::Work;
        const auto stops = [](Mailbox::Work work, const Command& command) {
            Mailbox mailbox([] {});
            const std::stop_token underWay = mailbox.tokenFor(work);
            mailbox.send(command);
            return std::pair(underWay.stop_requested(), mailbox.tokenFor(work).stop_requested());
        };
        constexpr std::pair yes(true, true);
        constexpr std::pair no(false, false);
        QCOMPARE(stops(Spare, command::SetView{}), yes);
        QCOMPARE(stops(Moving, command::SetView{}), no);
        QCOMPARE(stops(Moving, command::Seek{}), no);
        QCOMPARE(stops(Moving, command::Pause{}), yes);
        QCOMPARE(stops(Needed, command::Pause{}), no);
        QCOMPARE(stops(Needed, command::Load{}), yes);
    }

    void seekingEqualsStepping_data()
    {
        QTest::addColumn<QString>("boundary");
        QTest::newRow("by jumps") << "periodic";
        QTest::newRow("by steps") << "wall";
    }
    void seekingEqualsStepping()
    {
        QFETCH(const QString, boundary);
        const Case setup = smallCase(
            "compare=[{scheme.cfl=0.13,scheme.split='rusanov'}] grid.boundary=" + boundary);
        Harness worker;
        worker.after(command::Load{setup});
        for (const double time : {400.0, 1000.01, 333.3, 333.4, 0.7, 0.0}) {
            const Snapshot there = worker.after(command::Seek{time});
            QCOMPARE(there.time, time);
            for (int panel = 0; panel < 2; ++panel) {
                QCOMPARE(lastSample(there.panels[panel]).time, time);
                CHECK_NEAR(lastError(there.panels[panel]), batchError(setup, panel, time), 1e-10);
            }
        }
    }

    void thePlotsFillInAfterAJump()
    {
        const Case setup = smallCase();
        Experiment experiment(setup);
        experiment.seek(1000);
        while (experiment.completeHistory()) {
        }
        const History history = experiment.snapshot().panels[1].history;
        for (std::size_t i = 2; i < history.size(); ++i) {
            QVERIFY(history[i].time < 1.4 * history[i - 1].time + 0.07);
        }
        const Measurement& middle = history[history.size() / 2];
        CHECK_NEAR(middle.errors[0].value_or(Norms{}).l1, batchError(setup, 1, middle.time), 1e-11);
    }

    void seekingBeforeAChangeOfSchemeGoesBackToTheSchemeBefore()
    {
        Experiment experiment(smallCase());
        experiment.advanceTo(50);
        experiment.changeScheme(1, Scheme{});
        experiment.seek(500);
        QCOMPARE(experiment.snapshot().script->marks().size(), 1U);
        QVERIFY(experiment.snapshot().panels[1].energyRatio <
                0.9 * experiment.snapshot().panels[0].energyRatio);
        experiment.seek(40);
        QVERIFY(experiment.snapshot().script->marks().empty());
        Experiment unchanged(smallCase());
        unchanged.advanceTo(40);
        CHECK_BELOW(largestDifference(experiment.state(1), unchanged.state(1)), 1e-12);
    }

    void historiesAndCheckpointsStayBounded()
    {
        History history;
        Checkpoints checkpoints({0, {}}, checkpointBudget / 5);
        for (int time = 0; time < 20'000; ++time) {
            history.insert({1.0 * time});
            if (checkpoints.isDue(time, 1)) {
                checkpoints.add({1.0 * time, {}});
            }
            QVERIFY(history.size() <= History::capacity && checkpoints.size() <= 6);
        }
        QCOMPARE(history[0].time, 0.0);
        QCOMPARE(history.lastTime(), 19'999.0);
        QVERIFY(checkpoints.latestUpTo(15'000).time > 5000);
    }

    void slicesShowTheReconstruction()
    {
        // A polynomial that the reconstruction holds exactly, with no symmetry.
        const Case setup =
            caseOf("vortex-ring",
                   "grid.cells=[3,4,5] grid.boundary=zero-gradient initial.p=x^2*y+3*z^2*x-y^2");
        const State state = makeStart(setup, setup.grid).state;
        const auto exact = [](double x, double y, double z) {
            return x * x * y + 3 * z * z * x - y * y;
        };
        CHECK_NEAR(Slice(state, setup.panel(0), 0, 0.41).at(0.13, 0.77)[3], exact(0.41, 0.13, 0.77),
                   1e-13);
        CHECK_NEAR(Slice(state, setup.panel(0), 1, 1).at(0.13, 0.77)[3], exact(0.13, 1, 0.77),
                   1e-13);
        CHECK_NEAR(Slice(state, setup.panel(0), 2, 0.5).at(0.5, 0.77)[3], exact(0.5, 0.77, 0.5),
                   1e-13);
        QCOMPARE(
            Slice(state, {setup.equation, setup.grid, {&finiteVolume()}}, 2, 0.45).at(0.1, 0.3)[3],
            state(3, {1, 3, 5}));
    }

    void slicesKnowTheDivergenceAndTheVorticity()
    {
        const Case setup =
            caseOf("vortex-ring", "grid.cells=[3,4,5] grid.boundary=zero-gradient "
                                  "initial.u=x*x*y+z initial.v=y*z-x initial.w=z*z*x+2*y");
        const State state = makeStart(setup, setup.grid).state;
        const Point at{0.41, 0.13, 0.77};
        const Point curl{2 - at[1], 1 - at[2] * at[2], -1 - at[0] * at[0]};
        for (int normal = 0; normal < 3; ++normal) {
            const Slice slice(state, setup.panel(0), normal, at[normal]);
            const auto [right, up] = slice.axes();
            CHECK_NEAR(slice.divergence(at[right], at[up]),
                       2 * at[0] * at[1] + at[2] + 2 * at[2] * at[0], 1e-12);
            CHECK_NEAR(slice.vorticity(at[right], at[up]), curl[normal], 1e-12);
        }
    }

    void everyKindOfReferenceIsKnownAlongTheLine()
    {
        const QString wave =
            "time.end=1 view.plot=line view.line=[0.2,0.1,1.8,1.3] initial.p=cos(pi*(3*x-4*y)) ";
        for (const QString kind :
             {"reference.kind=spectral", "reference.p=cos(pi*(3*x-4*y))*cos(5*pi*t)",
              "reference.kind=initial"}) {
            Experiment experiment(caseOf("gaussian-2d", wave + kind));
            experiment.advanceTo(0.05);
            const double swing = kind.endsWith("initial") ? 1 : std::cos(0.25 * std::numbers::pi);
            CHECK_NEAR(experiment.snapshot().referenceProfile[2].at(100),
                       swing * std::cos(0.2 * std::numbers::pi),
                       kind.endsWith("initial") ? 2e-3 : 1e-10);
        }
    }

    void aDabReachesAllPanelsAndEndsTheErrors()
    {
        Experiment experiment(smallCase("grid.cells=[40,40] initial.u=0 initial.v=0 "
                                        "view.probes=[[0.03,0.5]] compare=[{grid.cells=[50,30]}]"));
        experiment.brush({Dab::Shape::Vortex, {0.96, 0.5, 0}, 0.07 * std::sqrt(2.0), -2});
        experiment.advanceTo(0.1);
        experiment.completeHistory();
        for (const PanelSnapshot& panel : experiment.snapshot().panels) {
            QVERIFY(!panel.blowUp && !lastSample(panel).errors[0]);
            CHECK_NEAR(lastSample(panel).probes.at(0).second[1], -2, 0.02);
        }
        experiment.seek(50);
        QVERIFY(experiment.snapshot().panels[0].energyRatio > 0 &&
                experiment.snapshot().referenceLostAt == 0);
        experiment.reset();
        QVERIFY(lastSample(experiment.snapshot().panels[0]).errors[0] &&
                !experiment.snapshot().referenceLostAt);
    }

    void canBeDestroyedAtAnyMoment()
    {
        for (int round = 0; round < 6; ++round) {
            Harness worker;
            worker.send(command::Load{caseOf("vortex", "view.pace=flat-out"), true});
            if (round % 2 == 1) {
                QVERIFY(worker
                            .waitFor([](const News& news) {
                                return news.snapshot && news.snapshot->time > 0;
                            })
                            .playing);
            }
        }
    }
};

PLAIN_TEST(WorkerTest)
#include "worker_test.moc"
