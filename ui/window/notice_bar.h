#pragma once

#include <QFrame>

class QLabel;

namespace fluxscope {

/// A message that appears in place, and never interrupts. It hides when it has no text.
class NoticeBar : public QFrame {
public:
    /// `role` is "problem" or "note", and also the label's object name.
    explicit NoticeBar(const char* role);

    void setText(const QString& text);

private:
    QLabel* m_label;
};

} // namespace fluxscope
