#include "ui/views/vtk_canvas.h"

#include "ui/opengl/render_window.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QVersionNumber>

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLState.h>
#include <vtkOutputWindow.h>
#include <vtkRenderer.h>

#include <vector>

namespace fluxscope {
namespace {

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

/// Each pixel is the mean of a square of `Side` by `Side` samples, which hold red in their lowest
/// byte, and run from the bottom row up.
template <int Side>
void shrinkInto(QImage& picture, const std::uint32_t* samples)
{
    // Two channels at a time are summed in the halves of a word.
    constexpr std::uint32_t evenBytes = 0x00ff00ff;
    constexpr std::uint32_t count = Side * Side;
    const std::ptrdiff_t width = picture.width();
    for (int y = picture.height() - 1; y >= 0; --y, samples += count * width) {
        auto* pixels = reinterpret_cast<QRgb*>(picture.scanLine(y));
#pragma omp simd
        for (std::ptrdiff_t x = 0; x < width; ++x) {
            std::uint32_t redAndBlue = count / 2 * 0x00010001;
            std::uint32_t green = count / 2;
#pragma GCC unroll 4
            for (std::uint32_t n = 0; n < count; ++n) {
                const std::uint32_t sample = samples[(n / Side * width + x) * Side + n % Side];
                redAndBlue += sample & evenBytes;
                green += sample >> 8 & 0xff;
            }
            redAndBlue = redAndBlue / count & evenBytes;
            pixels[x] = 0xff000000 | redAndBlue << 16 | green / count << 8 | redAndBlue >> 16;
        }
    }
}

std::shared_ptr<VtkCanvas>& applicationsCanvas()
{
    static std::shared_ptr<VtkCanvas> canvas;
    return canvas;
}

} // namespace

struct VtkCanvas::Parts {
    QOffscreenSurface surface;
    QOpenGLContext context;
    /// Null without OpenGL.
    vtkSmartPointer<vtkGenericOpenGLRenderWindow> window;
    GLint mostPixels = 0;
    bool isSoftware = false;
    std::vector<std::uint32_t> samples;

    bool makeCurrent()
    {
        return QOpenGLContext::currentContext() == &context || context.makeCurrent(&surface);
    }

    /// Views of several sizes share the window's corner, since a new size costs new buffers. It
    /// shrinks only for one that would leave most of it unused.
    void makeRoom(const QSize& wanted, vtkRenderer& renderer) const
    {
        const auto area = [](const QSize& size) { return 1.0 * size.width() * size.height(); };
        QSize size = QSize(window->GetSize()[0], window->GetSize()[1]).expandedTo(wanted);
        size = area(size) > 4 * area(wanted) ? wanted : size;
        window->SetSize(size.width(), size.height());
        renderer.SetViewport(0, 0, 1.0 * wanted.width() / size.width(),
                             1.0 * wanted.height() / size.height());
    }

    void readSamples(const QSize& size)
    {
        samples.resize(static_cast<std::size_t>(size.width()) * size.height());
        vtkOpenGLState* state = window->GetState();
        state->PushReadFramebufferBinding();
        window->GetRenderFramebuffer()->Bind(GL_READ_FRAMEBUFFER);
        window->GetRenderFramebuffer()->ActivateReadBuffer(0);
        context.functions()->glReadPixels(0, 0, size.width(), size.height(), GL_RGBA,
                                          GL_UNSIGNED_INT_8_8_8_8_REV, samples.data());
        state->PopReadFramebufferBinding();
    }
};

std::shared_ptr<VtkCanvas> VtkCanvas::shared()
{
    if (!applicationsCanvas()) {
        applicationsCanvas() = std::make_shared<VtkCanvas>();
        qAddPostRoutine([] { applicationsCanvas().reset(); }); // while there is still a display
    }
    return applicationsCanvas();
}

VtkCanvas::VtkCanvas() : m_parts(std::make_unique<Parts>())
{
    Parts& p = *m_parts;
    if (!p.context.create() || p.context.isOpenGLES() ||
        p.context.format().version() < qMakePair(3, 2)) {
        return;
    }
    p.surface.setFormat(p.context.format());
    p.surface.create();
    if (!p.makeCurrent()) {
        return;
    }
    const auto textOf = [&p](GLenum name) {
        return QByteArray(reinterpret_cast<const char*>(p.context.functions()->glGetString(name)));
    };
    // Mesa can crash on shaders that are too new for it, rather than refuse them.
    if (QVersionNumber::fromString(QString(textOf(GL_SHADING_LANGUAGE_VERSION))) <
        QVersionNumber(1, 50)) {
        return;
    }
    p.context.functions()->glGetIntegerv(GL_MAX_TEXTURE_SIZE, &p.mostPixels);
    const QByteArray driver = textOf(GL_RENDERER);
    p.isSoftware = driver.contains("llvmpipe") || driver.contains("softpipe");
    p.window = makeRenderWindow();
    p.window->SetMultiSamples(0);
    p.window->SwapBuffersOff(); // which would copy the picture to a second buffer
    p.window->SetFrameBlitModeToNoBlit();
    p.window->SetIsCurrent(true);
    p.window->SetReadyForRendering(true);
    p.window->OpenGLInit(); // OpenGLInitContext() alone leaves textures broken
}

VtkCanvas::~VtkCanvas()
{
    if (m_parts->window && m_parts->makeCurrent()) {
        m_parts->window->Finalize();
        m_parts->window = nullptr;
        m_parts->context.doneCurrent();
    }
}

int VtkCanvas::mostPixels() const
{
    return m_parts->mostPixels;
}

bool VtkCanvas::isSoftware() const
{
    return m_parts->isSoftware;
}

bool VtkCanvas::draw(vtkRenderer* renderer, bool smooth, QImage& picture)
{
    Parts& p = *m_parts;
    if (!p.window || !p.makeCurrent()) {
        return false;
    }
    const QSize rendered = picture.size() * (smooth ? 2 : 1);
    if (p.window->HasRenderer(renderer) == 0) {
        p.window->AddRenderer(renderer);
    }
    p.makeRoom(rendered, *renderer);
    renderer->DrawOn();
    const bool drawn = renderWithoutError(*p.window);
    renderer->DrawOff();
    p.readSamples(rendered);
    (smooth ? shrinkInto<2> : shrinkInto<1>)(picture, p.samples.data());
    return drawn;
}

void VtkCanvas::release(vtkRenderer* renderer)
{
    Parts& p = *m_parts;
    if (p.window && p.window->HasRenderer(renderer) != 0 && p.makeCurrent()) {
        p.window->RemoveRenderer(renderer);
    }
}

} // namespace fluxscope
