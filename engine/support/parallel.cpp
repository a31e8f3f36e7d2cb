#include "engine/support/parallel.h"

#include "engine/support/one_thread.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <utility>

namespace fluxscope {
namespace {

thread_local bool worksAlone = false;
thread_local bool isInTask = false;

/// Sets a flag while it lives.
class Raised {
public:
    explicit Raised(bool& flag) : m_flag(flag), m_before(std::exchange(flag, true)) {}
    ~Raised() { m_flag = m_before; }
    Raised(const Raised&) = delete;
    Raised& operator=(const Raised&) = delete;

private:
    bool& m_flag;
    bool m_before;
};

} // namespace

OneThread::OneThread(bool applies) : m_before(std::exchange(worksAlone, worksAlone || applies)) {}

OneThread::~OneThread()
{
    worksAlone = m_before;
}

void parallelRanges(std::int64_t count, std::int64_t grain, const RangeTask& task)
{
    if (count <= grain || worksAlone) {
        task(0, count);
        return;
    }
#if defined(__SANITIZE_THREAD__)
    // ThreadSanitizer can't see how oneTBB's library hands work over, so it gets a plain thread.
    std::future<void> lowerHalf = std::async(std::launch::async, task, 0, count / 2);
    task(count / 2, count);
    lowerHalf.get();
#else
    using Range = tbb::blocked_range<std::int64_t>;
    const auto run = [&] {
        tbb::parallel_for(Range(0, count, std::max<std::int64_t>(grain, 1)),
                          [&](const Range& range) {
                              const Raised inTask(isInTask);
                              task(range.begin(), range.end());
                          });
    };
    // A thread that waits within a task must not pick up a long one from outside it. Outside all
    // tasks it finds only its own, and helps with their inner loops.
    isInTask ? tbb::this_task_arena::isolate(run) : run();
#endif
}

void parallelRanges(std::int64_t count, std::int64_t grain, const Job& job, const RangeTask& task)
{
    grain = std::max<std::int64_t>(grain, 1);
    std::atomic<std::int64_t> done = 0;
    parallelRanges(count, grain, [&](std::int64_t begin, std::int64_t end) {
        for (std::int64_t first = begin; first < end; first += grain) {
            job.throwIfStopped();
            const std::int64_t last = std::min(end, first + grain);
            task(first, last);
            job.report(static_cast<double>(done += last - first) / static_cast<double>(count));
        }
    });
}

void parallelEach(int count, const std::function<void(int)>& task)
{
    parallelRanges(count, 1, [&](std::int64_t begin, std::int64_t end) {
        for (std::int64_t i = begin; i < end; ++i) {
            task(static_cast<int>(i));
        }
    });
}

void sideBySide(const std::function<void()>& aside, const std::function<void()>& work)
{
    // oneTBB would answer an exception by silently skipping the other task's loops.
    const std::array tasks{&aside, &work};
    std::array<std::exception_ptr, 2> failures;
    const bool isAlone = threadCount() == 1;
    parallelEach(2, [&](int i) {
        const int which = isAlone ? i : 1 - i;
        try {
            (*tasks.at(which))();
        } catch (...) {
            failures.at(which) = std::current_exception();
        }
    });
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

int threadCount()
{
    const auto allowed =
        tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    return worksAlone
               ? 1
               : std::min(static_cast<int>(allowed), tbb::this_task_arena::max_concurrency());
}

struct ThreadLimit::Control : tbb::global_control {
    using tbb::global_control::global_control;
};

ThreadLimit::ThreadLimit(int threads)
    : m_control(std::make_unique<Control>(tbb::global_control::max_allowed_parallelism, threads))
{
}

ThreadLimit::~ThreadLimit() = default;

} // namespace fluxscope
