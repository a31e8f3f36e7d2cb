#pragma once

#include "ui/views/flat_view.h"
#include "ui/views/plane_layers.h"

namespace fluxscope {

/// One panel's field on a plane.
class PlaneView : public FlatView {
    Q_OBJECT

public:
    explicit PlaneView(QWidget* parent) : FlatView(parent), m_layers(renderer()) {}

    void setPicture(const Picture& picture);
    [[nodiscard]] const Picture& picture() const { return m_picture; }
    /// Of the values in the last frame.
    [[nodiscard]] Interval extremes() const { return m_layers.extremes(); }

protected:
    void prepareScene(double pixelRatio) override;
    [[nodiscard]] int mostSmoothedPixels() const override;
    void paintAnnotations(QPainter& painter, const Annotations& annotations) const override;

private:
    PlaneLayers m_layers;
    Picture m_picture;
};

} // namespace fluxscope
