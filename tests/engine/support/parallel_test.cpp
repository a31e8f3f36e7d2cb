#include "engine/support/parallel.h"
#include "tests/support/fixtures.h"

#include <atomic>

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
