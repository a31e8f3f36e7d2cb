#include "ui/views/vtk_widget.h"

#include "ui/basics/theme.h"
#include "ui/opengl/render_window.h"

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkOutputWindow.h>
#include <vtkRenderer.h>

namespace fluxscope {
namespace {

constexpr const char* driverProblem = "The graphics driver could not draw this field. Start "
                                      "Fluxscope with LIBGL_ALWAYS_SOFTWARE=1 to do without it.";

/// False if VTK reported an error, which it only prints.
bool renderWithoutError(vtkRenderWindow& window)
{
    bool failed = false;
    const vtkNew<vtkCallbackCommand> onError;
    onError->SetClientData(&failed);
    onError->SetCallback(
        [](vtkObject*, unsigned long, void* flag, void*) { *static_cast<bool*>(flag) = true; });
    vtkOutputWindow* messages = vtkOutputWindow::GetInstance();
    messages->AddObserver(vtkCommand::ErrorEvent, onError);
    window.Render();
    messages->RemoveObserver(onError);
    return !failed;
}

} // namespace

struct VtkWidget::Vtk {
    vtkNew<vtkRenderer> renderer;
    /// Lives as long as the OpenGL context.
    vtkSmartPointer<vtkGenericOpenGLRenderWindow> window;
};

VtkWidget::VtkWidget(QWidget* parent) : QOpenGLWidget(parent), m_vtk(std::make_unique<Vtk>())
{
    m_vtk->renderer->SetBackgroundAlpha(1);
}

VtkWidget::~VtkWidget()
{
    releaseGraphics();
}

vtkRenderer* VtkWidget::renderer() const
{
    return m_vtk->renderer;
}

void VtkWidget::initializeGL()
{
    m_vtk->window = makeRenderWindow();
    vtkGenericOpenGLRenderWindow* window = m_vtk->window;
    window->SetMultiSamples(0);
    window->SetFrameBlitModeToNoBlit();
    window->SetIsCurrent(true);
    window->SetReadyForRendering(true);
    window->OpenGLInit(); // OpenGLInitContext() alone leaves textures broken
    window->AddRenderer(m_vtk->renderer);
    m_contextWatch =
        connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &VtkWidget::releaseGraphics);
}

void VtkWidget::releaseGraphics()
{
    disconnect(m_contextWatch);
    if (m_vtk->window) {
        makeCurrent();
        m_vtk->window->GetState()->Reset();
        m_vtk->window->RemoveRenderer(m_vtk->renderer);
        m_vtk->window->Finalize();
        m_vtk->window = nullptr;
        doneCurrent();
    }
}

void VtkWidget::paintEvent(QPaintEvent* event)
{
    QOpenGLWidget::paintEvent(event);
    if (!isValid()) { // without a context, paintGL() is never called
        endFrame(driverProblem);
    }
}

void VtkWidget::paintGL()
{
    endFrame(drawFrame());
}

void VtkWidget::endFrame(const QString& problem)
{
    m_problem = problem;
    emit frameDone();
}

QString VtkWidget::drawFrame()
{
    const QSize target = size() * devicePixelRatioF();
    if (target.isEmpty()) {
        return {};
    }
    QOpenGLExtraFunctions* gl = context()->extraFunctions();
    GLint mostPixels = 0;
    gl->glGetIntegerv(GL_MAX_TEXTURE_SIZE, &mostPixels);
    const int longerSide = std::max(target.width(), target.height());
    if (longerSide > mostPixels) {
        return QString("This field is %1 pixels across, and the graphics driver draws %2 at most. "
                       "Choose a smaller size.")
            .arg(longerSide)
            .arg(mostPixels);
    }
    const bool smooths =
        target.width() * target.height() <= mostSmoothedPixels() && 2 * longerSide <= mostPixels;
    const int supersampling = smooths ? 2 : 1;
    const QSize rendered = target * supersampling;
    vtkGenericOpenGLRenderWindow* window = m_vtk->window;
    window->GetState()->Reset(); // Qt has used the context since
    window->SetSize(rendered.width(), rendered.height());
    const QColor paper = ink().paper;
    m_vtk->renderer->SetBackground(paper.redF(), paper.greenF(), paper.blueF());
    prepareScene(devicePixelRatioF() * supersampling);
    const bool drawn = renderWithoutError(*window);

    gl->glBindFramebuffer(GL_DRAW_FRAMEBUFFER, defaultFramebufferObject());
    gl->glDisable(GL_SCISSOR_TEST);
    window->GetState()->Reset();
    window->BlitDisplayFramebuffer(0, 0, 0, rendered.width(), rendered.height(), 0, 0,
                                   target.width(), target.height(), GL_COLOR_BUFFER_BIT, GL_LINEAR);
    return drawn ? QString() : driverProblem;
}

} // namespace fluxscope
