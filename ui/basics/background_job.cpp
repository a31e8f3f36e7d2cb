#include "ui/basics/background_job.h"

#include "engine/support/stopwatch.h"
#include "ui/basics/courier.h"

#include <atomic>
#include <thread>

namespace fluxscope {

struct BackgroundJob::Threading {
    /// Restarted by each result, and when work starts after a rest.
    Stopwatch withoutResult;
    Courier courier;
    std::jthread thread;
};

BackgroundJob::BackgroundJob(QObject* parent)
    : QObject(parent), m_threading(std::make_unique<Threading>())
{
}

BackgroundJob::~BackgroundJob() = default;

void BackgroundJob::start(Work work)
{
    cancel();
    update(std::move(work));
}

void BackgroundJob::update(Work work)
{
    m_waiting = std::move(work);
    if (!isBusy()) {
        m_threading->withoutResult = {};
        launchWaiting();
    } else if (m_threading->withoutResult.seconds() < 0.05) {
        m_threading->thread.request_stop();
    }
}

void BackgroundJob::cancel()
{
    m_waiting = nullptr;
    m_threading->thread.request_stop();
}

bool BackgroundJob::isBusy() const
{
    return m_threading->thread.joinable();
}

void BackgroundJob::launchWaiting()
{
    m_threading->thread = std::jthread([this, &courier = m_threading->courier,
                                        work = std::exchange(m_waiting, nullptr)](
                                           const std::stop_token& stop) {
        const Deliver deliver = [&](std::function<void()> action) {
            courier.post([stop, action = std::move(action)] {
                if (!stop.stop_requested()) {
                    action();
                }
            });
        };
        std::atomic<int> percent = 0;
        const Job job(stop, [&](double fraction) {
            const int now = static_cast<int>(100 * fraction);
            if (percent.exchange(now) != now) {
                deliver([this, fraction] { emit progressed(fraction); });
            }
        });
        try {
            work(job, deliver);
        } catch (const Cancelled&) {
            // Newer work is waiting, or none is wanted.
        } catch (const std::exception& error) {
            deliver([this, message = QString::fromUtf8(error.what())] { emit failed(message); });
        }
        courier.post([this, stop] {
            m_threading->thread.join();
            if (!stop.stop_requested()) {
                m_threading->withoutResult = {};
            }
            if (m_waiting) {
                launchWaiting();
            } else {
                emit finished();
            }
        });
    });
}

} // namespace fluxscope
