#pragma once

#include "engine/live/snapshot.h"
#include "ui/theme/colour_map.h"

#include <QRectF>

namespace fluxscope {

/// All that one panel's picture of a plane is made from.
struct Picture {
    std::shared_ptr<const Slice> slice;
    Equation equation;
    Field field = Field::P;
    ColourMap colours{Colours::Viridis, {0, 1}};
    /// The part of the plane that is shown, with y running upwards from `top()`.
    QRectF window;
    /// 0 for none.
    int arrowCount = 0;
    /// The speed of an arrow as long as the arrows are apart.
    double arrowSpeed = 1;

    bool operator==(const Picture&) const = default;
};

/// The field's colours at the centres of `size` pixels, from the bottom row up, as RGBA bytes.
void paintField(const Picture& picture, const QSize& size, unsigned char* rgba);

/// In a picture that is 1 wide and 1/aspect high.
struct Arrow {
    QPointF middle;
    QPointF vector;
};

std::vector<Arrow> arrowsOf(const Picture& picture, double aspect);

} // namespace fluxscope
