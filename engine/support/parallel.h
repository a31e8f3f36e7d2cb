#pragma once

#include "engine/support/job.h"

#include <cstdint>
#include <functional>
#include <memory>

namespace fluxscope {

/// Works on the items from `begin` up to, but without, `end`.
using RangeTask = std::function<void(std::int64_t begin, std::int64_t end)>;

/// Covers the items 0 .. count-1 with ranges, on all threads. A range of `grain` items or fewer
/// isn't split, and runs on the calling thread if it is the only one.
void parallelRanges(std::int64_t count, std::int64_t grain, const RangeTask& task);

/// The same for long work: between ranges it reports progress, or throws Cancelled.
void parallelRanges(std::int64_t count, std::int64_t grain, const Job& job, const RangeTask& task);

/// Runs task(0) .. task(count-1) side by side.
void parallelEach(int count, const std::function<void(int)>& task);

/// Does `work`, and `aside` on a thread that it leaves idle. With only one thread, `aside` comes
/// first. If either throws, the other still runs to its end.
void sideBySide(const std::function<void()>& aside, const std::function<void()>& work);

/// How many threads the functions above may use now.
int threadCount();

/// Caps the number of threads of the whole program while it lives.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);
    ~ThreadLimit();
    ThreadLimit(const ThreadLimit&) = delete;
    ThreadLimit& operator=(const ThreadLimit&) = delete;

private:
    struct Control;
    std::unique_ptr<Control> m_control;
};

} // namespace fluxscope
