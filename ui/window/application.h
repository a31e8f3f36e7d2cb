#pragma once

#include <QApplication>

namespace fluxscope {

/// A QApplication set up for Fluxscope's window: OpenGL for VTK, the theme, and C's number format.
class Application : public QApplication {
public:
    enum class Purpose {
        Window,
        /// Pictures of a given size, on which the desktop's scale must have no effect.
        Pictures,
    };

    /// If VTK can't draw, it starts the program again, with these arguments, in software rendering.
    /// If that fails too, or there is no display, it ends the program with advice and exit code 1.
    explicit Application(char** argv, Purpose purpose = Purpose::Window);
};

} // namespace fluxscope
