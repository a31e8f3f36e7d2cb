#include "ui/views/plane_view.h"

#include "ui/theme/theme.h"
#include "ui/views/overlay.h"

#include <QMouseEvent>
#include <QPainterPath>

#include <vtkCamera.h>
#include <vtkRenderer.h>

namespace fluxscope {
namespace {

std::optional<Gesture::Kind> kindOf(const QEvent& event)
{
    using enum Gesture::Kind;
    switch (event.type()) {
    case QEvent::MouseMove:
        return static_cast<const QMouseEvent&>(event).buttons() == Qt::NoButton ? Hover : Drag;
    case QEvent::MouseButtonPress:
        return Press;
    case QEvent::MouseButtonDblClick:
        return DoubleClick;
    case QEvent::Wheel:
        return Wheel;
    case QEvent::Leave:
        return Leave;
    default:
        return std::nullopt;
    }
}

} // namespace

PlaneView::PlaneView(QWidget* parent)
    : VtkWidget(parent), m_layers(renderer()),
      m_overlay(new Overlay(this, [this](QPainter& painter) { paintAnnotations(painter); }))
{
    setMouseTracking(true);
    renderer()->GetActiveCamera()->ParallelProjectionOn();
}

void PlaneView::setPicture(const Picture& picture)
{
    if (picture != m_picture) {
        m_picture = picture;
        update();
    }
}

void PlaneView::setAnnotations(const Annotations& annotations)
{
    if (annotations != m_annotations) {
        m_annotations = annotations;
        m_overlay->update();
    }
}

void PlaneView::prepareScene(double pixelRatio)
{
    if (!m_picture.field.slice) {
        return;
    }
    const double top = 1.0 * height() / width();
    vtkCamera* camera = renderer()->GetActiveCamera();
    camera->SetFocalPoint(0.5, top / 2, 0);
    camera->SetPosition(0.5, top / 2, 10);
    camera->SetClippingRange(1, 11);
    camera->SetParallelScale(top / 2);
    // One texel per pixel, so that the reconstruction is sharp at any zoom.
    m_layers.show(m_picture, top, size() * devicePixelRatioF(), pixelRatio);
}

QPointF PlaneView::toPixel(const QPointF& point) const
{
    const QRectF& window = m_picture.window;
    return {(point.x() - window.left()) / window.width() * width(),
            (1 - (point.y() - window.top()) / window.height()) * height()};
}

void PlaneView::paintAnnotations(QPainter& painter) const
{
    QPainterPath path;
    if (const std::optional<QLineF>& line = m_annotations.line) {
        path.addEllipse(toPixel(line->p1()), em(0.2), em(0.2));
        path.moveTo(toPixel(line->p1()));
        path.lineTo(toPixel(line->p2()));
    }
    if (const std::optional<QPointF>& cursor = m_annotations.cursor) {
        const QPointF at = toPixel(*cursor);
        const double radius = m_annotations.cursorRadius;
        const QPointF reach = radius > 0 ? toPixel(*cursor + QPointF(radius, -radius)) - at
                                         : QPointF(em(0.25), em(0.25));
        path.addEllipse(at, reach.x(), reach.y());
    }
    painter.strokePath(path, QPen(Qt::black, em() / 4.5));
    painter.strokePath(path, QPen(Qt::white, em() / 9.0));

    painter.setFont(scaledFont(0.85, true));
    painter.setBrush(Qt::white);
    painter.setPen(QPen(Qt::black, em() / 10.0));
    for (int n = 0; n < m_annotations.probes.size(); ++n) {
        QRectF disc(0, 0, em(1.15), em(1.15));
        disc.moveCenter(toPixel(m_annotations.probes[n]));
        painter.drawEllipse(disc);
        painter.drawText(disc, Qt::AlignCenter, QString::number(n + 1));
    }
}

bool PlaneView::event(QEvent* event)
{
    const std::optional<Gesture::Kind> kind = kindOf(*event);
    if (!kind || !m_picture.field.slice) {
        return VtkWidget::event(event);
    }
    Gesture gesture{*kind, m_picture.field.slice->normal()};
    if (const auto* mouse = dynamic_cast<QSinglePointEvent*>(event)) {
        gesture.at = {mouse->position().x() / width(), 1 - mouse->position().y() / height()};
        gesture.opposite =
            mouse->button() == Qt::RightButton || mouse->modifiers().testFlag(Qt::ShiftModifier);
    }
    if (const auto* wheel = dynamic_cast<QWheelEvent*>(event)) {
        gesture.wheelSteps = wheel->angleDelta().y() / 120.0;
    }
    emit gestured(gesture);
    return true;
}

} // namespace fluxscope
