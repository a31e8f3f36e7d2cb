#pragma once

#include "ui/views/picture.h"
#include "ui/views/vtk_widget.h"

namespace fluxscope {

/// One panel's field on a plane, with its arrows. It fills the whole widget.
class PlaneView : public VtkWidget {
    Q_OBJECT

public:
    explicit PlaneView(QWidget* parent);
    ~PlaneView() override;
    PlaneView(const PlaneView&) = delete;
    PlaneView& operator=(const PlaneView&) = delete;

    void setPicture(const Picture& picture);

    /// From the widget's coordinates to the plane's, and back.
    [[nodiscard]] QPointF toPlane(const QPointF& pixel) const;
    [[nodiscard]] QPointF toPixel(const QPointF& point) const;

signals:
    /// Nothing when the cursor leaves.
    void hovered(std::optional<QPointF> point);

protected:
    void prepareScene(double pixelRatio) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Scene;
    std::unique_ptr<Scene> m_scene;
    Picture m_picture;
};

} // namespace fluxscope
