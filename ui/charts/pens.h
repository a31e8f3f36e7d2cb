#pragma once

// How a chart's curves look, whether QCustomPlot draws them or VTK.

#include "ui/charts/chart.h"

#include <QPen>

namespace fluxscope {

QColor colourOf(int owner, int alpha = 255);
QPen penFor(const Curve& curve);
/// The diameter of a curve's dots, in pixels.
double dotSize(const Curve& curve);

} // namespace fluxscope
