#pragma once

#include "engine/support/job.h"

#include <QObject>

#include <memory>

namespace fluxscope {

/// Does work off the GUI thread, of which only the latest matters. Stale work is cancelled, and
/// what it still delivers is dropped.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    /// Hands a function to the GUI thread. Work may call it any number of times.
    using Deliver = std::function<void(std::function<void()>)>;
    /// Runs on another thread, so it must own all that it reads.
    using Work = std::function<void(const Job&, const Deliver&)>;

    explicit BackgroundJob(QObject* parent = nullptr);
    /// Cancels the work, and waits for it to end.
    ~BackgroundJob() override;

    void start(Work work);
    /// For a control that is dragged: if cancelling would leave the user without a result for too
    /// long, the work under way may finish first.
    void update(Work work);
    void cancel();

    [[nodiscard]] bool isBusy() const;

signals:
    void progressed(double fraction);
    void failed(const QString& message);
    /// No work is left.
    void finished();

private:
    void launchWaiting();

    struct Threading;
    std::unique_ptr<Threading> m_threading;
    Work m_waiting;
};

} // namespace fluxscope
