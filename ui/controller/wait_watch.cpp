#include "ui/controller/wait_watch.h"

#include "engine/live/mailbox.h"

namespace fluxscope {
namespace {

struct WaitFor {
    Wait operator()(const command::Load& /*load*/) const { return {"Setting up", true}; }
    Wait operator()(const command::Seek& /*seek*/) const { return {"Moving in time", true}; }
    Wait operator()(const command::Brush& /*brush*/) const { return {"Adding the dab", true}; }
    Wait operator()(const command::SetScheme& /*change*/) const { return {"Changing the scheme"}; }
    Wait operator()(const command::SetView& /*change*/) const { return {"Changing the view"}; }
    Wait operator()(command::Step /*step*/) const { return {"Taking a step"}; }
    Wait operator()(command::Reset /*reset*/) const { return {"Starting again"}; }
    Wait operator()(command::Pause /*pause*/) const { return {"Stopping"}; }

    template <typename Other>
    Wait operator()(const Other& /*other*/) const
    {
        return {"Working"};
    }
};

Wait waitOf(const Activity& activity)
{
    Wait wait = activity.kind == Activity::Kind::Seeking ? WaitFor()(command::Seek{})
                                                         : WaitFor()(command::Load{});
    wait.fraction = activity.fraction;
    return wait;
}

} // namespace

WaitWatch::WaitWatch()
{
    m_patience.setSingleShot(true);
    m_patience.setTimerType(Qt::PreciseTimer);
    m_patience.setInterval(longestSilentWait);
    connect(&m_patience, &QTimer::timeout, this, &WaitWatch::publish);
}

void WaitWatch::expect(const Command& command)
{
    const auto* seek = std::get_if<command::Seek>(&command);
    m_destination = seek != nullptr ? std::optional(seek->time) : std::nullopt;
    await(std::visit(WaitFor(), command));
    publish();
}

void WaitWatch::follow(const News& news, bool hasNewSnapshot)
{
    m_reported = news.activity ? std::optional(waitOf(*news.activity)) : std::nullopt;
    if (!news.upToDate) {
        // The worker is always a little behind a dragged control, but its pictures keep coming.
        if (hasNewSnapshot && m_patience.isActive()) {
            m_patience.start();
        }
    } else if (news.playing || news.idle) {
        await({});
    } else if (!m_destination || !news.snapshot || news.snapshot->time >= *m_destination) {
        await(Wait{.label = "Completing the plots", .fieldsLag = false});
    }
    publish();
}

/// One wait for the fields that follows on another is the same wait to the user.
void WaitWatch::await(const std::optional<Wait>& wait)
{
    if (!wait) {
        m_patience.stop();
    } else if (!m_awaited || m_awaited->fieldsLag != wait->fieldsLag) {
        m_patience.start();
    }
    m_awaited = wait;
}

void WaitWatch::publish()
{
    const std::optional<Wait> overdue = m_patience.isActive() ? std::nullopt : m_awaited;
    const std::optional<Wait> wait = m_reported ? m_reported : overdue;
    if (std::exchange(m_shown, wait) != wait) {
        emit changed();
    }
}

} // namespace fluxscope
