#include "tests/support/suite.h"
#include "ui/basics/background_job.h"

#include <QSignalSpy>

#include <latch>
#include <thread>

using namespace fluxscope;

namespace {

using Deliver = BackgroundJob::Deliver;

void finish(const BackgroundJob& job)
{
    while (job.isBusy()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

void waitForStop(const Job& job)
{
    while (!job.stopRequested()) {
        std::this_thread::yield();
    }
}

} // namespace

class BackgroundJobTest : public QObject {
    Q_OBJECT

private slots:
    void resultsArriveInOrderOnTheOwnersThread()
    {
        BackgroundJob background;
        const QSignalSpy finished(&background, &BackgroundJob::finished);
        std::thread::id worker;
        std::vector<std::thread::id> receivers;
        std::string results;
        background.start([&](const Job&, const Deliver& deliver) {
            worker = std::this_thread::get_id();
            for (const char letter : {'a', 'b', 'c'}) {
                deliver([&, text = std::string(40, letter)] {
                    results += text.back();
                    receivers.push_back(std::this_thread::get_id());
                });
            }
        });
        finish(background);
        QCOMPARE(results, "abc");
        QVERIFY(worker != std::this_thread::get_id());
        QVERIFY(receivers == std::vector(3, std::this_thread::get_id()));
        QCOMPARE(finished.size(), 1);
    }

    void onlyTheLatestWorkCounts()
    {
        BackgroundJob background;
        std::latch delivered(1);
        std::string results;
        bool secondRan = false;
        background.start([&](const Job& job, const Deliver& deliver) {
            deliver([&] { results += "early"; });
            delivered.count_down();
            waitForStop(job);
            deliver([&] { results += "late"; });
        });
        delivered.wait();
        background.start([&](const Job&, const Deliver&) { secondRan = true; });
        background.start(
            [&](const Job&, const Deliver& deliver) { deliver([&] { results += "third"; }); });
        finish(background);
        QCOMPARE(results, "third");
        QVERIFY(!secondRan);
    }

    void aDragEndsWithItsLastResult()
    {
        BackgroundJob background;
        std::vector<int> results;
        for (int position = 0; position <= 200; ++position) {
            background.update([&results, position](const Job&, const Deliver& deliver) {
                deliver([&results, position] { results.push_back(position); });
            });
            QCoreApplication::processEvents();
        }
        finish(background);
        QVERIFY(!results.empty() && std::ranges::is_sorted(results));
        QCOMPARE(results.back(), 200);
    }

    void progressMayComeFromSeveralThreads()
    {
        BackgroundJob background;
        const QSignalSpy progress(&background, &BackgroundJob::progressed);
        background.start([](const Job& job, const Deliver&) {
            const std::jthread one([&] { job.report(0.25); });
            const std::jthread other([&] { job.report(0.75); });
        });
        finish(background);
        QCOMPARE(progress.size(), 2);
        QCOMPARE(progress[0][0].toDouble() + progress[1][0].toDouble(), 1.0);
    }

    void aFailureIsReportedAndACancellationIsNot()
    {
        BackgroundJob background;
        const QSignalSpy failed(&background, &BackgroundJob::failed);
        background.start([](const Job& job, const Deliver&) {
            waitForStop(job);
            job.throwIfStopped();
        });
        background.cancel();
        finish(background);
        QCOMPARE(failed.size(), 0);
        background.start([](const Job&, const Deliver&) { throw FileError("No room."); });
        finish(background);
        QCOMPARE(failed.size(), 1);
        QCOMPARE(failed[0][0].toString(), "No room.");
    }

    void destructionStopsTheWorkAndDropsItsResults()
    {
        bool ended = false;
        const auto result = std::make_shared<bool>(false);
        {
            BackgroundJob background;
            background.start([&](const Job& job, const Deliver& deliver) {
                deliver([result] { *result = true; });
                waitForStop(job);
                ended = true;
            });
        }
        QCoreApplication::processEvents();
        QVERIFY(ended && !*result);
        QCOMPARE(result.use_count(), 1);
    }
};

EVENT_LOOP_TEST(BackgroundJobTest)
#include "background_job_test.moc"
