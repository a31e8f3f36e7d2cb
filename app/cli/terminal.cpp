#include "app/cli/terminal.h"

#include "engine/support/platform.h"
#include "engine/support/scratch_folder.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <csignal>
#include <iostream>

namespace fluxscope::cli {
namespace {

std::atomic<bool> signalled = false;

void onSignal(int number)
{
    signalled = true;
    std::signal(number, endCleanly);
}

void handleSignalsWith(void (*handler)(int))
{
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
}

} // namespace

TerminalJob::TerminalJob()
    : m_signalWatcher([this](const std::stop_token& done) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any sleeper;
          while (!done.stop_requested() && !signalled) {
              sleeper.wait_for(lock, done, std::chrono::milliseconds(20), [] { return false; });
          }
          m_stop.request_stop();
      })
{
    handleSignalsWith(onSignal);
}

TerminalJob::~TerminalJob()
{
    handleSignalsWith(endCleanly);
    clear();
}

Job TerminalJob::stage(std::string label)
{
    clear();
    m_label = std::move(label);
    m_sinceStart = m_sinceDrawn = {};
    if (!standardErrorIsTerminal()) {
        return Job(m_stop.get_token());
    }
    return Job(m_stop.get_token(), [this](double fraction) { draw(fraction); });
}

void TerminalJob::draw(double fraction)
{
    const std::scoped_lock lock(m_mutex);
    if (m_sinceDrawn.seconds() < 0.25 || fraction <= 0) {
        return;
    }
    constexpr int width = 30;
    const int filled = std::clamp(static_cast<int>(fraction * width), 0, width);
    const double left = m_sinceStart.seconds() * (1 - fraction) / fraction;
    fmt::print(stderr, "\r{} [{}{}] {:3.0f} %, {:.0f} {} left\033[K", m_label,
               std::string(filled, '#'), std::string(width - filled, ' '), 100 * fraction,
               left < 120 ? left : left / 60, left < 120 ? "s" : "min");
    m_sinceDrawn = {};
    m_drawn = true;
}

void TerminalJob::clear()
{
    const std::scoped_lock lock(m_mutex);
    if (std::exchange(m_drawn, false)) {
        std::cerr << "\r\033[K";
    }
}

} // namespace fluxscope::cli
