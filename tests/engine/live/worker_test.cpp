#include "engine/live/worker.h"
#include "tests/engine/live/small_case.h"

#include <atomic>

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
#if defined(__SANITIZE_THREAD__)
        // A longer run would take minutes here, and hand nothing new from thread to thread.
        constexpr std::array times{40.0, 100.01, 33.3, 33.4, 0.7, 0.0};
#else
        constexpr std::array times{400.0, 1000.01, 333.3, 333.4, 0.7, 0.0};
#endif
        for (const double time : times) {
            const Snapshot there = worker.after(command::Seek{time});
            QCOMPARE(there.time, time);
            for (int panel = 0; panel < 2; ++panel) {
                QCOMPARE(lastSample(there.panels[panel]).time, time);
                CHECK_NEAR(lastError(there.panels[panel]), batchError(setup, panel, time), 1e-10);
            }
        }
    }

    void playingByJumpsGoesOnByStepsWhereTheyEnd()
    {
        Harness worker(std::make_shared<SimulatedClock>(), {});
        worker.send(command::Load{smallCase("time.end=1e9 view.pace=1e9 view.leap=true"), true});
        worker.waitFor([](const News& news) { return news.snapshot && news.snapshot->time > 1e6; });
        const Snapshot paused = worker.after(command::Pause{});
        CHECK_BELOW(paused.time, 2e6);
        CHECK_CONTAINS(paused.notes.back().c_str(), "fast-forward ends at t = 1e+06");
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
