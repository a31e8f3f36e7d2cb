#include "ui/views/vtk_widget.h"

#include "ui/theme/theme.h"

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>
#include <vtkSmartPointer.h>

namespace fluxscope {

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
    m_vtk->window = vtkSmartPointer<vtkGenericOpenGLRenderWindow>::New();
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

void VtkWidget::paintGL()
{
    const QSize target = size() * devicePixelRatioF();
    const int supersampling = target.width() * target.height() <= mostSmoothedPixels() ? 2 : 1;
    const QSize rendered = target * supersampling;
    if (target.isEmpty()) {
        return;
    }
    vtkGenericOpenGLRenderWindow* window = m_vtk->window;
    window->GetState()->Reset(); // Qt has used the context since
    window->SetSize(rendered.width(), rendered.height());
    const QColor paper = ink().paper;
    m_vtk->renderer->SetBackground(paper.redF(), paper.greenF(), paper.blueF());
    prepareScene(devicePixelRatioF() * supersampling);
    window->Render();

    QOpenGLExtraFunctions* gl = context()->extraFunctions();
    gl->glBindFramebuffer(GL_DRAW_FRAMEBUFFER, defaultFramebufferObject());
    gl->glDisable(GL_SCISSOR_TEST);
    window->GetState()->Reset();
    window->BlitDisplayFramebuffer(0, 0, 0, rendered.width(), rendered.height(), 0, 0,
                                   target.width(), target.height(), GL_COLOR_BUFFER_BIT, GL_LINEAR);
}

} // namespace fluxscope
