#include "ui/window/screenshot.h"

#include "engine/io/files.h"
#include "ui/plots/convergence_tab.h"
#include "ui/plots/plot_pane.h"
#include "ui/window/main_window.h"

#include <QBuffer>
#include <QEventLoop>

#include <algorithm>

namespace fluxscope {
namespace {

void waitUntilSettled(const MainWindow& window)
{
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (window.isSettled()) {
            loop.quit();
        }
    });
    poll.start(20);
    loop.exec();
}

} // namespace

bool saveScreenshot(const LoadedCase& loaded, const std::filesystem::path& path, const QSize& size)
{
    requireWritable(path);
    MainWindow window;
    Controller& controller = window.controller();
    // Off the screen, neither a window manager nor the screen's size has a say in its size.
    window.setAttribute(Qt::WA_DontShowOnScreen);
    window.setFixedSize((QSizeF(size) / window.devicePixelRatioF()).toSize());
    window.show();
    controller.open(loaded, false);
    controller.seek(loaded.setup.endTime);
    waitUntilSettled(window);
    controller.rethrowFailure();
    if (loaded.setup.view.plot == PlotKind::Convergence) {
        window.plots().convergence().runOnce();
        waitUntilSettled(window);
    }

    QImage picture = window.grab().toImage();
    if (picture.size() != size) { // rounding, at a fractional scale factor
        picture = picture.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
    QBuffer png;
    picture.convertToFormat(QImage::Format_RGB32).save(&png, "PNG");
    writeFile(path,
              [&](std::ostream& stream) { stream.write(png.data().constData(), png.size()); });
    return std::ranges::any_of(controller.snapshot()->panels,
                               [](const PanelSnapshot& panel) { return panel.blowUp.has_value(); });
}

} // namespace fluxscope
