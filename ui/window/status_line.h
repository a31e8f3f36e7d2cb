#pragma once

#include <QStatusBar>

class QLabel;

namespace fluxscope {

class Controller;

/// The line along the bottom: the run's state, the values under the cursor, and long work with
/// its Cancel button.
class StatusLine : public QStatusBar {
public:
    StatusLine(Controller& controller, QWidget* parent);

    void setCursorText(const QString& text);

private:
    void refresh();

    Controller& m_controller;
    QLabel* m_text;
    QString m_cursorText;
};

} // namespace fluxscope
