#pragma once

#include "engine/support/job.h"
#include "engine/support/stopwatch.h"

#include <mutex>
#include <string>
#include <thread>

namespace fluxscope::cli {

/// Long work as seen from a terminal: Ctrl-C stops it, and a bar on the standard error shows the
/// time left. A second Ctrl-C ends the program at once.
class TerminalJob {
public:
    TerminalJob();
    ~TerminalJob();
    TerminalJob(const TerminalJob&) = delete;
    TerminalJob& operator=(const TerminalJob&) = delete;

    /// Starts the bar anew.
    Job stage(std::string label);
    /// Erases the bar, so that something else can be printed.
    void clear();

private:
    void draw(double fraction);

    std::stop_source m_stop;
    std::mutex m_mutex;
    std::string m_label;
    Stopwatch m_sinceStart;
    Stopwatch m_sinceDrawn;
    bool m_drawn = false;
    /// A signal handler may only set a flag; this thread passes it on.
    std::jthread m_signalWatcher;
};

} // namespace fluxscope::cli
