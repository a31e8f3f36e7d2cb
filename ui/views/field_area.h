#pragma once

#include "engine/live/snapshot.h"

#include <QWidget>

namespace fluxscope {

class ColourBar;
class Controller;
class FieldPanel;
class StabilityMonitor;

/// The panels' fields, as large as they fit, with the colour bar that they share.
class FieldArea : public QWidget {
    Q_OBJECT

public:
    FieldArea(Controller& controller, const StabilityMonitor& stability, QWidget* parent = nullptr);

    [[nodiscard]] QSize minimumSizeHint() const override { return {200, 160}; }

signals:
    /// The values under the cursor in all panels; empty when it leaves.
    void cursorTextChanged(const QString& text);

protected:
    bool event(QEvent* event) override;

private:
    void refresh();
    void setPanelCount(int count);
    void showHeading(const Snapshot& snapshot, int index);
    void arrange();
    [[nodiscard]] QString cursorText() const;

    Controller& m_controller;
    const StabilityMonitor& m_stability;
    std::vector<FieldPanel*> m_panels;
    ColourBar* m_colourBar;
    /// Width over height of the pictures, or 0 for curves.
    double m_aspect = 1;
    std::optional<QPointF> m_cursor;
};

} // namespace fluxscope
