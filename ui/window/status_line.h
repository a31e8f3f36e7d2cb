#pragma once

#include <QStatusBar>

class QLabel;

namespace fluxscope {

class Controller;
class Exporter;

/// The line along the bottom: the run's state, the values under the cursor, and long work with
/// its Cancel button.
class StatusLine : public QStatusBar {
public:
    StatusLine(Controller& controller, Exporter& exporter, QWidget* parent);

    void setCursorText(const QString& text);

private:
    void refresh();
    /// Shows a source's long work while its label isn't empty.
    template <typename Source>
    void addActivity(Source& source, void (Source::*signal)(const QString&, double),
                     const QString& cancelId);

    Controller& m_controller;
    QLabel* m_text;
    QString m_cursorText;
};

} // namespace fluxscope
