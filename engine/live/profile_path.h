#pragma once

#include "engine/cases/case.h"

namespace fluxscope {

/// Evenly spaced points in the shown slice, along which the fields are drawn as curves: the view's
/// line, or for the radial plot a ray from the middle to a corner. In 1-D it is the part of the
/// domain that is shown. It is empty where nothing needs it.
std::vector<Point> profilePath(const Case& setup);

/// The view's line, which by default crosses the middle of the slice from left to right.
PointPair lineOf(const Case& setup);

} // namespace fluxscope
