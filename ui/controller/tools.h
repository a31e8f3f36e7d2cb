#pragma once

#include "engine/problem/dab.h"
#include "ui/controller/gesture.h"

#include <QObject>
#include <QRectF>

namespace fluxscope {

class Controller;

enum class Tool { Move, Probe, Line, Pulse, Vortex };

/// Turns what the mouse does on the fields into edits of the view, and into dabs of the brush.
class Tools : public QObject {
    Q_OBJECT

public:
    explicit Tools(Controller& controller) : m_controller(controller) {}

    [[nodiscard]] Tool tool() const { return m_tool; }
    void setTool(Tool tool);
    /// As a share of the shown part's shorter side.
    void setBrushSize(double share) { m_brushSize = share; }
    [[nodiscard]] double brushSize() const { return m_brushSize; }
    /// In the plane across `normal`; 0 unless the tool is a brush.
    [[nodiscard]] double brushRadius(int normal) const;

    void apply(const Gesture& gesture);

signals:
    void toolChanged();

private:
    [[nodiscard]] Point inSpace(const Gesture& gesture) const;
    void press(const Gesture& gesture);
    void drag(const Gesture& gesture);
    void showPart(int normal, const QRectF& part);
    void toggleProbe(const Gesture& gesture);
    void dab(const Gesture& gesture);

    Controller& m_controller;
    Tool m_tool = Tool::Move;
    double m_brushSize = 0.08;
    /// Where the button went down, and the part of the plane that was shown then.
    QPointF m_pressedAt;
    QRectF m_pressedWindow;
};

} // namespace fluxscope
