#pragma once

#include <QFrame>

#include <functional>

class QLabel;

namespace fluxscope {

/// A message that appears in place, and never interrupts. It hides when it has no text.
class NoticeBar : public QFrame {
    Q_OBJECT
public:
    /// `id` is the label's object name, and `role` is "problem" or "note".
    NoticeBar(const QString& id, const char* role);

    void setText(const QString& text);
    /// With a button that does something about it.
    void offer(const QString& text, const QString& label, const std::function<void()>& action);

private:
    QLabel* m_label;
};

} // namespace fluxscope
