#include "ui/window/screen_fit.h"

#include <QScreen>
#include <QWidget>

namespace fluxscope {

void fitOnScreen(QWidget& window)
{
    // The frame is not known before the window is shown. This holds the usual desktops' frames.
    constexpr QMargins frame(8, 48, 8, 8);
    const QSize room = window.screen()->availableSize().shrunkBy(frame);
    // Wayland doesn't tell of its panels, and ends a client that is too large to be maximised.
    window.setMinimumSize(window.minimumSize().boundedTo(room * 0.75));
    if (const QSize fitting = window.size().boundedTo(room); fitting != window.size()) {
        window.resize(fitting);
        window.setWindowState(window.windowState() | Qt::WindowMaximized);
    }
}

} // namespace fluxscope
