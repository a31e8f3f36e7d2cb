#include "engine/live/checkpoints.h"
#include "engine/runs/memory.h"
#include "engine/support/control_groups.h"
#include "tests/support/fixtures.h"
#include "tests/support/folder.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

constexpr double machineBytes = 1'024'000;

/// A mock of /proc and /sys.
class System : public Folder {
public:
    System(const QByteArray& groups, const QByteArray& mounts)
    {
        write("proc/meminfo", "MemTotal: 9000 kB\nMemFree: 10 kB\nMemAvailable: 1000 kB\n");
        write("proc/self/cgroup", groups);
        write("proc/self/mountinfo",
              "22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw\n" + mounts);
    }

    void setGroup(const QString& limitFile, const QByteArray& limit,
                  const QByteArray& statistics) const
    {
        write("sys/fs/cgroup/" + limitFile, limit + '\n');
        write("sys/fs/cgroup/" + QFileInfo(limitFile).path() + "/memory.stat", statistics);
    }

    [[nodiscard]] double available() const { return availableMemoryUnder(path()).value_or(-1); }
};

constexpr const char* version2 = "30 22 0:26 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n";
constexpr const char* noLimit1 = "9223372036854771712";

} // namespace

class MemoryTest : public QObject {
    Q_OBJECT

private slots:
    void withoutALimitTheMachineDecides()
    {
        QVERIFY(!availableMemoryUnder(Folder().path()));
        const System system("0::/job\n", version2);
        system.setGroup("job/memory.max", "max", "anon 100\n");
        QCOMPARE(system.available(), machineBytes);
        system.setGroup("job/memory.max", "9000000", "anon 100\n");
        QCOMPARE(system.available(), machineBytes);
    }

    void theTightestGroupOnTheWayUpDecides()
    {
        const System system("0::/queue/job 7/step\n", version2);
        system.setGroup("other/memory.max", "10", "anon 0\n");
        system.setGroup("queue/job 7/step/memory.max", "5000", "anon 100\nfile 4000\nshmem 20\n");
        QCOMPARE(system.available(), 4880.0);
        system.setGroup("queue/memory.max", "8000", "anon 6000\n");
        QCOMPARE(system.available(), 2000.0);
        system.setGroup("queue/job 7/memory.max", "50", "anon 100\n");
        QCOMPARE(system.available(), 0.0);
    }

    void aContainerSeesItsOwnGroupAtTheTop()
    {
        const System second("0::/\n", version2);
        second.setGroup("memory.max", "5000", "anon 100\n");
        QCOMPARE(second.available(), 4900.0);

        const System first(
            "4:memory:/docker/abc\n",
            "35 22 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
        first.setGroup("memory/memory.limit_in_bytes", "5000", "rss 1\ntotal_rss 100\n");
        QCOMPARE(first.available(), 4900.0);
        first.setGroup("memory/memory.limit_in_bytes", noLimit1,
                       "hierarchical_memory_limit 3000\ntotal_rss 100\n");
        QCOMPARE(first.available(), 2900.0);
    }

    void version1CountsBesideAnEmptyVersion2()
    {
        const System system(
            "5:cpu:/elsewhere\n4:hugetlb,memory:/slurm/job\n0::/\n",
            "32 22 0:29 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n"
            "35 22 0:32 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,hugetlb,memory\n"
            "41 22 0:38 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n");
        system.setGroup("memory/slurm/job/memory.limit_in_bytes", noLimit1, "total_rss 100\n");
        QCOMPARE(system.available(), machineBytes);
        system.setGroup("memory/slurm/memory.limit_in_bytes", "7000", "total_rss 300\n");
        QCOMPARE(system.available(), 6700.0);
    }

    void theWindowCountsTheJumpWhereThereCanBeOne()
    {
        const QString grid = "grid.cells=[300,300] reference.kind=none grid.boundary=";
        const Case periodic = caseOf("compare-splits", grid + "periodic");
        const Case walled = caseOf("compare-splits", grid + "wall");
        const auto stepping = [](const Case& setup) {
            return batchBytes(setup, setup.panel(0), false) +
                   batchBytes(setup, setup.panel(1), false);
        };
        const double jump = batchBytes(periodic, periodic.panel(0), true) -
                            batchBytes(periodic, periodic.panel(0), false);
        // The first panel's landing waits while the second panel jumps.
        const double landing = State::bytes(periodic.grid, 3);
        QVERIFY(jump >= 2 * landing);
        QVERIFY(windowBytes(periodic) - stepping(periodic) >=
                windowBytes(walled) - stepping(walled) + landing + jump);
    }

    void theWindowCountsTheStatesThatItStores()
    {
        const Case setup = caseOf("compare-splits", "grid.cells=[300,300] grid.boundary=wall");
        const double bytes = 2 * State::bytes(setup.grid, 3);
        Checkpoints checkpoints({0, {}}, bytes);
        std::size_t most = 0;
        for (int time = 1; time < 100; ++time) {
            checkpoints.add({1.0 * time, {}});
            most = std::max(most, checkpoints.size());
        }
        QVERIFY(most > 10);
        QVERIFY(windowBytes(setup) >
                static_cast<double>(most) * bytes + 2 * batchBytes(setup, setup.panel(0), false));
    }
};

PLAIN_TEST(MemoryTest)
#include "memory_test.moc"
