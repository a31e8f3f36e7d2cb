#pragma once

#include "engine/support/errors.h"

#include <functional>
#include <stop_token>
#include <utility>

namespace fluxscope {

/// Handed to long work, which asks it whether to stop and tells it how far it has come.
/// A default-constructed job never stops and reports to nobody.
class Job {
public:
    /// Receives the fraction done, possibly from several threads at once.
    using Listener = std::function<void(double)>;

    Job() = default;
    explicit Job(std::stop_token stop, Listener listener = {})
        : m_stop(std::move(stop)), m_listener(std::move(listener))
    {
    }

    [[nodiscard]] bool stopRequested() const { return m_stop.stop_requested(); }

    void report(double fraction) const
    {
        if (m_listener) {
            m_listener(fraction);
        }
    }

    void throwIfStopped() const
    {
        if (stopRequested()) {
            throw Cancelled();
        }
    }

    /// The job for a piece of this one, which fills its progress from `from` to `to`.
    [[nodiscard]] Job part(double from, double to) const
    {
        return Job(m_stop, [whole = *this, from, to](double fraction) {
            whole.report(from + fraction * (to - from));
        });
    }

    /// The same job, without progress reports.
    [[nodiscard]] Job silent() const { return Job(m_stop); }

private:
    std::stop_token m_stop;
    Listener m_listener;
};

} // namespace fluxscope
