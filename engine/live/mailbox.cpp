#include "engine/live/mailbox.h"

#include <algorithm>
#include <utility>

namespace fluxscope {
namespace {

template <typename... Kinds>
bool is(const Command& command)
{
    return (std::holds_alternative<Kinds>(command) || ...);
}

/// Whether `later` overwrites all that `earlier` would do, as a dragged slider's commands do.
bool replaces(const Command& later, const Command& earlier)
{
    if (later.index() != earlier.index()) {
        return false;
    }
    if (const auto* change = std::get_if<command::SetScheme>(&later)) {
        return change->panel == std::get<command::SetScheme>(earlier).panel;
    }
    return is<command::Load, command::SetView, command::Seek, command::Reset>(later);
}

} // namespace

bool Mailbox::stops(const Command& command, Work work)
{
    // A new Seek lets the jump under way land, so that a drag shows pictures as it goes.
    return is<command::Load>(command) || work == Work::Spare ||
           (work == Work::Moving && is<command::Reset, command::Pause>(command));
}

void Mailbox::send(Command command)
{
    const std::scoped_lock lock(m_mutex);
    const bool loads = is<command::Load>(command);
    if (stops(command, m_work)) {
        m_stop.request_stop();
    }
    if (!m_commands.empty() && replaces(command, m_commands.back().command)) {
        m_commands.pop_back();
    }
    m_generation = loads ? ++m_loadCount : m_generation;
    m_commands.push_back({std::move(command), m_generation, {}});
    m_news.upToDate = m_news.idle = false;
    m_changed.notify_one();
}

void Mailbox::cancel()
{
    const std::scoped_lock lock(m_mutex);
    std::erase_if(m_commands, [](const Delivery& waiting) {
        return is<command::Load, command::Seek>(waiting.command);
    });
    m_stop.request_stop();
    m_commands.push_back({command::Pause{}, m_generation, {}});
    m_news.upToDate = m_news.idle = false;
    m_changed.notify_one();
}

void Mailbox::close()
{
    const std::scoped_lock lock(m_mutex);
    m_closed = true;
    m_commands.clear();
    m_stop.request_stop();
    m_changed.notify_one();
}

News Mailbox::takeNews()
{
    const std::scoped_lock lock(m_mutex);
    if (m_news.upToDate && m_news.snapshot) {
        m_generation = m_news.snapshot->generation;
    }
    m_announced = false;
    News news = m_news;
    m_news.failures.clear();
    return news;
}

std::stop_token Mailbox::begin(Work work)
{
    m_work = work;
    m_stop = {};
    return m_stop.get_token();
}

std::optional<Mailbox::Delivery> Mailbox::receive()
{
    const std::scoped_lock lock(m_mutex);
    if (m_commands.empty()) {
        return std::nullopt;
    }
    Delivery delivery = std::move(m_commands.front());
    const Command& command = delivery.command;
    m_commands.pop_front();
    delivery.stop = begin(is<command::Seek>(command) ? Work::Moving : Work::Needed);
    return delivery;
}

bool Mailbox::hasCommands() const
{
    const std::scoped_lock lock(m_mutex);
    return !m_commands.empty();
}

bool Mailbox::isClosed() const
{
    const std::scoped_lock lock(m_mutex);
    return m_closed;
}

std::stop_token Mailbox::tokenFor(Work work)
{
    const std::scoped_lock lock(m_mutex);
    std::stop_token token = begin(work);
    if (m_closed || std::ranges::any_of(m_commands, [work](const Delivery& waiting) {
            return stops(waiting.command, work);
        })) {
        m_stop.request_stop();
    }
    return token;
}

void Mailbox::wait(std::optional<double> seconds)
{
    std::unique_lock lock(m_mutex);
    const auto woken = [this] { return m_closed || !m_commands.empty(); };
    if (seconds) {
        m_changed.wait_for(lock, std::chrono::duration<double>(*seconds), woken);
    } else {
        m_changed.wait(lock, woken);
    }
}

void Mailbox::publish(std::shared_ptr<const Snapshot> snapshot, bool playing, bool idle,
                      std::optional<Activity> activity)
{
    std::unique_lock lock(m_mutex);
    // The old snapshot is freed on return, outside the lock.
    m_news.snapshot.swap(snapshot);
    m_news.playing = playing;
    m_news.upToDate = m_commands.empty();
    m_news.idle = idle && m_news.upToDate;
    m_news.activity = activity;
    announce(std::move(lock));
}

void Mailbox::report(const Activity& activity)
{
    std::unique_lock lock(m_mutex);
    m_news.activity = activity;
    announce(std::move(lock));
}

void Mailbox::fail(Failure failure)
{
    const std::scoped_lock lock(m_mutex);
    m_news.failures.push_back(std::move(failure));
}

void Mailbox::announce(std::unique_lock<std::mutex> lock)
{
    if (!m_closed && !std::exchange(m_announced, true)) {
        lock.unlock();
        m_notify();
    }
}

} // namespace fluxscope
