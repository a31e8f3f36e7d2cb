#pragma once

#include <QImage>

#include <memory>

class vtkRenderer;

namespace fluxscope {

/// The one OpenGL context and VTK window in which all views are drawn, off the screen. So a shader
/// is compiled once, and the program's windows need no OpenGL: with it, Qt would compose all of a
/// window anew for each frame, and without it only what has changed goes to the display.
class VtkCanvas {
public:
    /// It lives as long as the application, or its last user.
    static std::shared_ptr<VtkCanvas> shared();

    VtkCanvas();
    ~VtkCanvas();
    VtkCanvas(const VtkCanvas&) = delete;
    VtkCanvas& operator=(const VtkCanvas&) = delete;

    /// The longest side that can be drawn; 0 without OpenGL.
    [[nodiscard]] int mostPixels() const;
    /// Whether the processor does the drawing, which then takes time from the solver.
    [[nodiscard]] bool isSoftware() const;

    /// Fills `picture`, which has the format RGB32. A smooth one is drawn at twice its size, and
    /// shrunk. False if VTK reported an error.
    bool draw(vtkRenderer* renderer, bool smooth, QImage& picture);
    /// Frees what the renderer holds of OpenGL.
    void release(vtkRenderer* renderer);

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace fluxscope
