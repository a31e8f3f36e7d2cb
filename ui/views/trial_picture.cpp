#include "ui/views/trial_picture.h"

#include "ui/views/vtk_canvas.h"

#include <vtkActor.h>
#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPlaneSource.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

namespace fluxscope {
namespace {

QRgb middleOfGreenSquare()
{
    const vtkNew<vtkPlaneSource> square;
    const vtkNew<vtkPolyDataMapper> mapper;
    const vtkNew<vtkActor> actor;
    const vtkNew<vtkRenderer> renderer;
    mapper->SetInputConnection(square->GetOutputPort());
    actor->SetMapper(mapper);
    actor->GetProperty()->LightingOff();
    actor->GetProperty()->SetColor(0, 1, 0);
    renderer->AddActor(actor);
    renderer->ResetCamera();
    QImage picture(16, 16, QImage::Format_RGB32);
    const bool drawn = VtkCanvas::shared()->draw(renderer, true, picture);
    VtkCanvas::shared()->release(renderer);
    return drawn ? picture.pixel(picture.rect().center()) : 0;
}

} // namespace

void drawTrialPicture(std::function<void()> giveUp)
{
    // VTK goes on after a shader that doesn't compile, and crashes.
    const vtkNew<vtkCallbackCommand> onError;
    onError->SetClientData(&giveUp);
    onError->SetCallback([](vtkObject*, unsigned long, void* action, void*) {
        (*static_cast<std::function<void()>*>(action))();
    });
    vtkOutputWindow* messages = vtkOutputWindow::GetInstance();
    messages->AddObserver(vtkCommand::ErrorEvent, onError);
    const QRgb colour = middleOfGreenSquare();
    messages->RemoveObserver(onError);
    if (colour != qRgb(0, 255, 0)) {
        giveUp();
    }
}

} // namespace fluxscope
