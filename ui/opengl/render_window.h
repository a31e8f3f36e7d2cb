#pragma once

// GLEW's header excludes Qt's for OpenGL, so what needs it is compiled in a folder of its own.

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkSmartPointer.h>

namespace fluxscope {

/// A VTK window, not yet initialised, for the OpenGL context that is current when it is.
/// That context may come from GLX or from EGL.
vtkSmartPointer<vtkGenericOpenGLRenderWindow> makeRenderWindow();

} // namespace fluxscope
