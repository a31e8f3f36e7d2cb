#include "ui/views/trial_picture.h"

#include "ui/views/vtk_widget.h"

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

class GreenSquare : public VtkWidget {
public:
    explicit GreenSquare(QWidget* parent) : VtkWidget(parent)
    {
        const vtkNew<vtkPlaneSource> square;
        const vtkNew<vtkPolyDataMapper> mapper;
        const vtkNew<vtkActor> actor;
        mapper->SetInputConnection(square->GetOutputPort());
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        actor->GetProperty()->SetColor(0, 1, 0);
        renderer()->AddActor(actor);
        resize(parent->size());
    }

protected:
    void prepareScene(double /*pixelRatio*/) override { renderer()->ResetCamera(); }
};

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

    QWidget window;
    window.resize(16, 16);
    GreenSquare square(&window);
    // Until its window is shown, an OpenGL widget sizes its buffer without the screen's scale.
    window.setAttribute(Qt::WA_DontShowOnScreen);
    window.show();
    const QImage picture = window.grab().toImage();
    messages->RemoveObserver(onError);
    if (picture.pixel(picture.rect().center()) != qRgb(0, 255, 0)) {
        giveUp();
    }
}

} // namespace fluxscope
