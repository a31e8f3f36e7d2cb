#pragma once

#include <QPointF>

namespace fluxscope {

/// What the mouse does on a flat picture.
struct Gesture {
    enum class Kind { Hover, Leave, Press, Drag, DoubleClick, Wheel };

    Kind kind = Kind::Hover;
    /// The axis across the plane.
    int normal = 2;
    /// In fractions of the picture's width and height, from its lower left corner.
    QPointF at;
    /// With the right button, or with Shift.
    bool opposite = false;
    double wheelSteps = 0;
};

} // namespace fluxscope
