#include "ui/views/plane_view.h"

#include <QMouseEvent>

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPlaneSource.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>

#include <cmath>

namespace fluxscope {
namespace {

/// Arrows with shafts of one width, grown by `margin` all round, at the height z.
vtkSmartPointer<vtkPolyData> arrowShapes(const std::vector<Arrow>& arrows, double shaft,
                                         double margin, double z)
{
    vtkNew<vtkPoints> points;
    vtkNew<vtkCellArray> polygons;
    for (const Arrow& arrow : arrows) {
        const double length = std::hypot(arrow.vector.x(), arrow.vector.y());
        const QPointF along = arrow.vector / length;
        const QPointF across(-along.y(), along.x());
        const auto addPolygon = [&](std::initializer_list<QPointF> corners) {
            polygons->InsertNextCell(static_cast<int>(corners.size()));
            for (const QPointF& corner : corners) {
                const QPointF at = arrow.middle + corner.x() * along + corner.y() * across;
                polygons->InsertCellPoint(points->InsertNextPoint(at.x(), at.y(), z));
            }
        };
        const double head = std::min(4 * shaft, 0.8 * length);
        const double neck = length / 2 - head;
        const double half = head / 8 + margin;
        const double barb = 0.45 * head + 1.7 * margin;
        addPolygon({{-length / 2 - margin, -half},
                    {neck, -half},
                    {neck, half},
                    {-length / 2 - margin, half}});
        addPolygon({{neck - margin, -barb}, {length / 2 + 2.4 * margin, 0}, {neck - margin, barb}});
    }
    auto shapes = vtkSmartPointer<vtkPolyData>::New();
    shapes->SetPoints(points);
    shapes->SetPolys(polygons);
    return shapes;
}

struct Layer {
    vtkNew<vtkPolyDataMapper> mapper;
    vtkNew<vtkActor> actor;

    void addTo(vtkRenderer* renderer, double grey)
    {
        actor->SetMapper(mapper);
        actor->ForceOpaqueOn();
        actor->GetProperty()->LightingOff();
        actor->GetProperty()->SetColor(grey, grey, grey);
        renderer->AddActor(actor);
    }
};

} // namespace

/// The picture is 1 wide in the scene, whatever the domain's size.
struct PlaneView::Scene {
    vtkNew<vtkPlaneSource> plane;
    vtkNew<vtkImageData> image;
    vtkNew<vtkTexture> texture;
    Layer field;
    Layer arrowOutlines;
    Layer arrows;
};

PlaneView::PlaneView(QWidget* parent) : VtkWidget(parent), m_scene(std::make_unique<Scene>())
{
    setMouseTracking(true);
    Scene& scene = *m_scene;
    scene.texture->SetInputData(scene.image);
    scene.texture->SetColorModeToDirectScalars();
    scene.texture->InterpolateOff();
    scene.field.mapper->SetInputConnection(scene.plane->GetOutputPort());
    scene.field.actor->SetTexture(scene.texture);
    scene.field.addTo(renderer(), 1);
    scene.arrowOutlines.addTo(renderer(), 0.12);
    scene.arrows.addTo(renderer(), 1);
    renderer()->GetActiveCamera()->ParallelProjectionOn();
}

PlaneView::~PlaneView() = default;

void PlaneView::setPicture(const Picture& picture)
{
    if (picture != m_picture) {
        m_picture = picture;
        update();
    }
}

void PlaneView::prepareScene(double /*pixelRatio*/)
{
    Scene& scene = *m_scene;
    renderer()->SetDraw(m_picture.slice != nullptr);
    if (!m_picture.slice) {
        return;
    }
    const double top = 1.0 * height() / width();
    vtkCamera* camera = renderer()->GetActiveCamera();
    camera->SetFocalPoint(0.5, top / 2, 0);
    camera->SetPosition(0.5, top / 2, 10);
    camera->SetClippingRange(1, 11);
    camera->SetParallelScale(top / 2);
    scene.plane->SetOrigin(0, 0, 0);
    scene.plane->SetPoint1(1, 0, 0);
    scene.plane->SetPoint2(0, top, 0);

    // One texel per pixel, so that the reconstruction is sharp at any size.
    const QSize texels = size() * devicePixelRatioF();
    scene.image->SetDimensions(texels.width(), texels.height(), 1);
    scene.image->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
    paintField(m_picture, texels, static_cast<unsigned char*>(scene.image->GetScalarPointer()));
    scene.image->Modified();

    const std::vector<Arrow> arrows = arrowsOf(m_picture, 1 / top);
    const double shaft = 0.1 * std::max(1.0, top) / std::max(m_picture.arrowCount, 12);
    scene.arrowOutlines.mapper->SetInputData(arrowShapes(arrows, shaft, 0.25 * shaft, 1));
    scene.arrows.mapper->SetInputData(arrowShapes(arrows, shaft, 0, 2));
}

QPointF PlaneView::toPlane(const QPointF& pixel) const
{
    const QRectF& window = m_picture.window;
    return {window.left() + window.width() * pixel.x() / width(),
            window.top() + window.height() * (1 - pixel.y() / height())};
}

QPointF PlaneView::toPixel(const QPointF& point) const
{
    const QRectF& window = m_picture.window;
    return {(point.x() - window.left()) / window.width() * width(),
            (1 - (point.y() - window.top()) / window.height()) * height()};
}

void PlaneView::mouseMoveEvent(QMouseEvent* event)
{
    emit hovered(toPlane(event->position()));
}

void PlaneView::leaveEvent(QEvent* /*event*/)
{
    emit hovered(std::nullopt);
}

} // namespace fluxscope
