#pragma once

#include <QApplication>

namespace fluxscope {

/// A QApplication set up for Fluxscope's window: OpenGL for VTK, the theme, and C's number format.
class Application : public QApplication {
public:
    /// Throws std::runtime_error, saying what to do, without a display or without OpenGL 3.2.
    Application(int& argc, char** argv);
};

} // namespace fluxscope
