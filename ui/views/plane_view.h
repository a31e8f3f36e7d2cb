#pragma once

#include "ui/views/gesture.h"
#include "ui/views/plane_layers.h"
#include "ui/views/vtk_widget.h"

#include <QLineF>

namespace fluxscope {

/// What the tools show on a plane, in its coordinates.
struct Annotations {
    std::optional<QPointF> cursor;
    /// The brush's, drawn round the cursor; or 0.
    double cursorRadius = 0;
    std::optional<QLineF> line;
    QList<QPointF> probes;

    bool operator==(const Annotations&) const = default;
};

/// One panel's field on a plane. It fills the whole widget.
class PlaneView : public VtkWidget {
    Q_OBJECT

public:
    explicit PlaneView(QWidget* parent);

    void setPicture(const Picture& picture);
    void setAnnotations(const Annotations& annotations);

signals:
    void gestured(const fluxscope::Gesture& gesture);

protected:
    void prepareScene(double pixelRatio) override;
    bool event(QEvent* event) override;

private:
    [[nodiscard]] QPointF toPixel(const QPointF& point) const;
    void paintAnnotations(QPainter& painter) const;

    PlaneLayers m_layers;
    Picture m_picture;
    Annotations m_annotations;
    QWidget* m_overlay;
};

} // namespace fluxscope
