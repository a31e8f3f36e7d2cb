#pragma once

#include <QCoreApplication>

#include <deque>
#include <functional>
#include <mutex>

namespace fluxscope {

/// Runs functions from any thread on its own, in order. They pass under a lock of ours and Qt only
/// wakes it, since ThreadSanitizer can't see the locks inside Qt's library.
class Courier : public QObject {
public:
    void post(std::function<void()> action)
    {
        const std::scoped_lock lock(m_mutex);
        m_actions.push_back(std::move(action));
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    }

protected:
    void customEvent(QEvent* /*event*/) override
    {
        std::unique_lock lock(m_mutex);
        const std::function<void()> action = std::move(m_actions.front());
        m_actions.pop_front();
        lock.unlock();
        action();
    }

private:
    std::mutex m_mutex;
    std::deque<std::function<void()>> m_actions;
};

} // namespace fluxscope
