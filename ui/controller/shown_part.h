#pragma once

#include "engine/cases/case.h"

#include <QRectF>

namespace fluxscope {

/// The part of the plane across `normal` that the view shows.
QRectF windowOf(const Case& setup, int normal);

} // namespace fluxscope
