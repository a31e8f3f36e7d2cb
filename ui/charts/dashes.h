#pragma once

#include "engine/cases/view.h"

#include <QPen>
#include <QPointF>

#include <vector>

namespace fluxscope {

/// The pen's dashes along a line through pixels, with NaN between them, as at the line's own gaps.
/// Only what lies between the `heights` is kept, so a far-off value costs nothing.
std::vector<QPointF> dashesAlong(const std::vector<QPointF>& line, const QPen& pen,
                                 const Interval& heights);

} // namespace fluxscope
