#pragma once

#include "engine/live/commands.h"
#include "engine/live/snapshot.h"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>

namespace fluxscope {

/// Long work that the user may cancel.
struct Activity {
    enum class Kind { Loading, Seeking };
    Kind kind = Kind::Loading;
    double fraction = 0;
};

/// A command that could not be carried out.
struct Failure {
    std::string message;
    std::exception_ptr error;
};

/// The worker's latest state. Only `failures` accumulate; for the rest the newest wins.
struct News {
    /// Null until a case has been loaded.
    std::shared_ptr<const Snapshot> snapshot;
    bool playing = false;
    /// Paused, with every command carried out and the plots complete.
    bool idle = false;
    /// Whether the snapshot reflects every command sent so far.
    bool upToDate = false;
    std::optional<Activity> activity;
    std::vector<Failure> failures;
};

/// All that the worker thread shares with its owner: commands in, news out. The lock is only ever
/// held to move them, so neither side waits for the other's work.
class Mailbox {
public:
    /// `notify` is called on the worker thread when there is news, and not again until it is taken.
    explicit Mailbox(std::function<void()> notify) : m_notify(std::move(notify)) {}

    // For the owner.

    /// Drops what the command makes pointless: waiting commands, and the work under way.
    void send(Command command);
    /// Stops the loading or seeking that is under way or waiting.
    void cancel();
    void close();
    News takeNews();

    // For the worker.

    struct Delivery {
        Command command;
        /// The number of the Load that it is, or that it was written for.
        int generation = 0;
        std::stop_token stop;
    };
    std::optional<Delivery> receive();
    [[nodiscard]] bool hasCommands() const;
    [[nodiscard]] bool isClosed() const;
    enum class Work {
        /// Only another case makes it pointless.
        Needed,
        /// Pause and Reset stop it too.
        Moving,
        /// It can wait, so any command stops it.
        Spare
    };
    /// For work between commands. Like a delivery's token, cancel() and close() stop it.
    std::stop_token tokenFor(Work work);
    /// Returns early for a command, or when closed. Without a time it waits for those alone.
    void wait(std::optional<double> seconds = {});

    void publish(std::shared_ptr<const Snapshot> snapshot, bool playing, bool idle,
                 std::optional<Activity> activity);
    void report(const Activity& activity);
    void fail(Failure failure);

private:
    static bool stops(const Command& command, Work work);
    std::stop_token begin(Work work);
    void announce(std::unique_lock<std::mutex> lock);

    std::function<void()> m_notify;
    mutable std::mutex m_mutex;
    std::condition_variable m_changed;
    std::deque<Delivery> m_commands;
    int m_loadCount = 0;
    /// The case that the owner believes to be running.
    int m_generation = 0;
    Work m_work = Work::Needed;
    std::stop_source m_stop;
    bool m_closed = false;
    News m_news;
    bool m_announced = false;
};

} // namespace fluxscope
