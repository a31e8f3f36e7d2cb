#include "ui/opengl/render_window.h"

#include <vtkAutoInit.h>
#include <vtk_glew.h>

#include <algorithm>
#include <array>

// Makes VTK's renderers, mappers and textures those that draw with OpenGL.
VTK_MODULE_INIT(vtkRenderingOpenGL2)

namespace fluxscope {
namespace {

/// GLEW loads OpenGL's functions first and GLX's second. On an EGL context, as under Wayland, the
/// second part fails, and VTK then draws nothing, although it calls none of GLX's functions here.
class AnyContextWindow : public vtkGenericOpenGLRenderWindow {
public:
    AnyContextWindow() { InitializeObjectBase(); }

    void OpenGLInitContext() override
    {
        if (!Initialized && glewInit() == GLEW_ERROR_NO_GLX_DISPLAY) {
            Initialized = GlewInitValid = true;
            std::array<GLfloat, 2> lineWidths{1, 1};
            glGetFloatv(GL_ALIASED_LINE_WIDTH_RANGE, lineWidths.data());
            MaximumHardwareLineWidth = lineWidths[1];
        }
        vtkGenericOpenGLRenderWindow::OpenGLInitContext();
    }

    /// VTK draws into buffers of its own. An EGL context has no other, and asking it is an error.
    int GetColorBufferSizes(int* rgba) override
    {
        constexpr int channels = 4;
        constexpr int bits = 8;
        std::fill_n(rgba, channels, bits);
        return channels * bits;
    }
};

} // namespace

vtkSmartPointer<vtkGenericOpenGLRenderWindow> makeRenderWindow()
{
    return vtkSmartPointer<vtkGenericOpenGLRenderWindow>::Take(new AnyContextWindow);
}

} // namespace fluxscope
