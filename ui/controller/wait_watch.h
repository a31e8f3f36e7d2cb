#pragma once

#include "engine/live/commands.h"

#include <QTimer>

#include <chrono>
#include <optional>

namespace fluxscope {

struct News;

/// A wait that is longer than this is shown.
inline constexpr std::chrono::milliseconds longestSilentWait{200};

/// What the user is waiting for.
struct Wait {
    QString label;
    bool canCancel = false;
    /// Whether the fields on the screen are not yet those that were asked for.
    bool fieldsLag = true;
    /// Only if the work tells how far it has come.
    std::optional<double> fraction;

    bool operator==(const Wait&) const = default;
};

/// Times the worker's answers from outside, so that work which reports no progress is noticed too.
class WaitWatch : public QObject {
    Q_OBJECT

public:
    WaitWatch();

    /// Nothing while the worker keeps up.
    [[nodiscard]] const std::optional<Wait>& wait() const { return m_shown; }

    /// For each command that is sent.
    void expect(const Command& command);
    /// For all news that is taken.
    void follow(const News& news, bool hasNewSnapshot);

signals:
    void changed();

private:
    void await(const std::optional<Wait>& wait);
    void publish();

    /// Runs during the first part of a wait, in which it is not shown.
    QTimer m_patience;
    std::optional<Wait> m_awaited;
    /// The worker's own account, which comes first.
    std::optional<Wait> m_reported;
    std::optional<Wait> m_shown;
    /// The time that the last command asked for, if it was a Seek.
    std::optional<double> m_destination;
};

} // namespace fluxscope
