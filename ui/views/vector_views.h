#pragma once

class QPainter;

namespace fluxscope {

class VtkWidget;

/// Paints what a view shows without its annotations, for a figure: curves, lines and arrows as
/// vectors, and colours as an image with `detail` pixels along each of the widget's.
void drawView(QPainter& painter, VtkWidget& view, double detail);

} // namespace fluxscope
