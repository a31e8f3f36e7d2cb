#include "engine/support/parallel.h"
#include "tests/support/fixtures.h"

#include <atomic>
#include <chrono>
#include <thread>

using namespace fluxscope;
using namespace fluxscope::test;

class ParallelTest : public QObject {
    Q_OBJECT

private slots:
    void withOneThreadTheAsideComesFirst()
    {
        const ThreadLimit one(1);
        std::string order;
        sideBySide([&] { order += "aside, "; }, [&] { order += "work"; });
        QCOMPARE(order, "aside, work");
    }

    void aCallerThatHasEndedItsTaskHelpsWithTheOthersLoops()
    {
        const ThreadLimit two(2);
        if (threadCount() < 2) {
            QSKIP("It takes two cores.");
        }
        // Two threads must be there at once. The time limit only ends a failure.
        const auto meet = [](std::atomic<int>& present) {
            ++present;
            for (int wait = 0; present < 2 && wait < 20'000; ++wait) {
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
            return present == 2;
        };
        std::atomic<int> outer = 0;
        std::atomic<int> inner = 0;
        std::atomic<int> met = 0;
        const std::thread::id caller = std::this_thread::get_id();
        parallelEach(2, [&](int /*i*/) {
            if (meet(outer) && std::this_thread::get_id() != caller) {
                parallelEach(2, [&](int /*i*/) { met += meet(inner) ? 1 : 0; });
            }
        });
        QCOMPARE(met.load(), 2);
    }

    void aFailureBesideItSkipsNoneOfATasksLoops()
    {
        for (const int threads : {1, 2}) {
            const ThreadLimit limit(threads);
            std::atomic<int> done = 0;
            const auto fail = [] { throw InputError("no"); };
            const auto count = [&] {
                for (int round = 0; round < 1000; ++round) {
                    parallelEach(8, [&](int /*i*/) { ++done; });
                }
            };
            QVERIFY_THROWS_EXCEPTION(InputError, sideBySide(fail, count));
            QVERIFY_THROWS_EXCEPTION(InputError, sideBySide(count, fail));
            QCOMPARE(done.load(), 16'000);
        }
    }
};

PLAIN_TEST(ParallelTest)
#include "parallel_test.moc"
