#pragma once

#include "engine/live/wall_clock.h"

#include <thread>

namespace fluxscope {

/// Runs a case on a thread of its own: commands go in, snapshots come out.
/// While it is paused, the thread sleeps.
class Worker {
public:
    /// `notify` is called from another thread when there is news, and not again until it is taken.
    explicit Worker(std::function<void()> notify,
                    std::shared_ptr<WallClock> clock = std::make_shared<WallClock>());
    /// Waits for the step under way, no longer.
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    void send(Command command) { m_mailbox.send(std::move(command)); }
    /// Stops a Load or a Seek, and pauses.
    void cancel() { m_mailbox.cancel(); }
    News takeNews() { return m_mailbox.takeNews(); }

private:
    Mailbox m_mailbox;
    std::thread m_thread;
};

} // namespace fluxscope
