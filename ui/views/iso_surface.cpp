#include "ui/views/iso_surface.h"

#include <vtkActor.h>
#include <vtkClipPolyData.h>
#include <vtkDoubleArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPlanes.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace fluxscope {

struct IsoSurface::Pipeline {
    struct Sheet {
        vtkNew<vtkFlyingEdges3D> surface;
        vtkNew<vtkClipPolyData> clip;
        vtkNew<vtkPolyDataMapper> mapper;
        vtkNew<vtkActor> actor;
    };

    vtkNew<vtkImageData> image;
    vtkNew<vtkPlanes> removed;
    /// Above and below zero.
    std::array<Sheet, 2> sheets;

    std::shared_ptr<const Volume> volume;
    Cut cut;

    void setVolume(const Point& size);
    void setCut();
};

void IsoSurface::Pipeline::setVolume(const Point& size)
{
    const Index& n = volume->size;
    image->SetDimensions(n.data());
    image->SetOrigin(-size[0] / 2, -size[1] / 2, -size[2] / 2);
    image->SetSpacing(size[0] / (n[0] - 1), size[1] / (n[1] - 1), size[2] / (n[2] - 1));
    image->AllocateScalars(VTK_FLOAT, 1);
    std::ranges::copy(volume->values, static_cast<float*>(image->GetScalarPointer()));
    image->Modified();
}

void IsoSurface::Pipeline::setCut()
{
    vtkNew<vtkPoints> points;
    vtkNew<vtkDoubleArray> normals;
    normals->SetNumberOfComponents(3);
    for (int axis = 0; axis < maxDimension; ++axis) {
        if (cut.side[axis] != 0) {
            Point outward{};
            outward[axis] = -cut.side[axis];
            points->InsertNextPoint(cut.corner.data());
            normals->InsertNextTuple(outward.data());
        }
    }
    removed->SetPoints(points);
    removed->SetNormals(normals);
}

IsoSurface::IsoSurface(vtkRenderer* renderer) : m_pipeline(std::make_unique<Pipeline>())
{
    for (Pipeline::Sheet& sheet : m_pipeline->sheets) {
        sheet.surface->SetInputData(m_pipeline->image);
        sheet.surface->ComputeScalarsOff();
        sheet.clip->SetClipFunction(m_pipeline->removed);
        sheet.mapper->ScalarVisibilityOff();
        sheet.actor->SetMapper(sheet.mapper);
        sheet.actor->GetProperty()->SetAmbient(0.3);
        sheet.actor->GetProperty()->SetDiffuse(0.7);
        sheet.actor->GetProperty()->SetSpecular(0.15);
        sheet.actor->GetProperty()->SetSpecularPower(20);
        sheet.actor->VisibilityOff();
        renderer->AddActor(sheet.actor);
    }
}

IsoSurface::~IsoSurface() = default;

void IsoSurface::show(const std::shared_ptr<const Volume>& volume, const Point& size, double level,
                      const Cut& cut, const ColourMap& colours)
{
    Pipeline& p = *m_pipeline;
    if (std::exchange(p.volume, volume) != volume && volume) {
        p.setVolume(size);
    }
    if (std::exchange(p.cut, cut) != cut) {
        p.setCut();
    }
    double sign = 1;
    for (Pipeline::Sheet& sheet : p.sheets) {
        sheet.actor->VisibilityOff();
        if (volume) {
            sheet.surface->SetValue(0, sign * level);
            sheet.surface->Update();
            vtkPolyData* surface = sheet.surface->GetOutput();
            if (surface->GetNumberOfCells() > 0 && cut.side != Index{}) {
                sheet.clip->SetInputData(surface);
                sheet.clip->Update();
                surface = sheet.clip->GetOutput();
            }
            sheet.mapper->SetInputData(surface);
            sheet.actor->SetVisibility(surface->GetNumberOfCells() > 0);
            // Paler than the cuts, so that they stand out, and its shading shows.
            const QColor colour(colours(sign * std::max(level, 0.3 * colours.range().high)));
            const auto pale = [](float channel) { return 0.45 + 0.55 * channel; };
            sheet.actor->GetProperty()->SetColor(pale(colour.redF()), pale(colour.greenF()),
                                                 pale(colour.blueF()));
        }
        sign = -sign;
    }
}

} // namespace fluxscope
