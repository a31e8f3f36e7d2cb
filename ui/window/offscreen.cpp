#include "ui/window/offscreen.h"

#include "engine/io/files.h"
#include "ui/export/movie_writer.h"
#include "ui/export/picture_file.h"
#include "ui/plots/convergence_tab.h"
#include "ui/plots/plot_pane.h"
#include "ui/views/vtk_widget.h"
#include "ui/window/main_window.h"

#include <QEventLoop>

#include <algorithm>

namespace fluxscope {
namespace {

void waitUntilSettled(MainWindow& window)
{
    QEventLoop loop;
    QTimer poll;
    bool wasSettled = false;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        // A text that has just changed is laid out on the next turn, so one more must pass.
        const bool settled = window.isSettled();
        if (std::exchange(wasSettled, settled) && settled) {
            loop.quit();
        }
    });
    poll.start(5);
    loop.exec();
    window.controller().rethrowFailure();
}

QImage pictureAt(MainWindow& window, double time, const OffscreenRequest& request)
{
    window.controller().seek(time);
    waitUntilSettled(window);
    if (window.controller().setup().view.plot == PlotKind::Convergence) {
        window.plots().convergence().runOnce();
        waitUntilSettled(window);
    }
    QImage picture = window.grab().toImage();
    for (const VtkWidget* view : window.findChildren<VtkWidget*>()) {
        if (!view->problem().isEmpty()) {
            throw FileError(view->problem().toStdString());
        }
    }
    // Wayland without an X server imposes its scale, and then the same layout has more pixels.
    picture.setDevicePixelRatio(1);
    return picture.scaled(request.size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

} // namespace

OffscreenResult renderOffscreen(const LoadedCase& loaded, const OffscreenRequest& request,
                                const Job& job)
{
    requireWritable(request.path);
    std::optional<MovieWriter> movie;
    if (request.frames > 0) {
        movie.emplace(request.path, request.size);
    }
    MainWindow window;
    Controller& controller = window.controller();
    // Off the screen, neither a window manager nor the screen's size has a say in its size.
    window.setAttribute(Qt::WA_DontShowOnScreen);
    window.setFixedSize(request.size);
    window.show();
    controller.open(loaded, false);
    if (request.fieldsOnly) {
        window.showFieldsOnly();
    }
    const double start = loaded.setup.startTime;
    QObject::connect(&controller, &Controller::snapshotChanged, &window, [&] {
        job.report(request.time > start
                       ? (controller.snapshot()->time - start) / (request.time - start)
                       : 1);
    });

    OffscreenResult result{false, loaded.notes};
    if (movie) {
        for (int frame = 0; frame < request.frames; ++frame) {
            movie->add(pictureAt(
                window, std::lerp(start, request.time, frame / (request.frames - 1.0)), request));
        }
        result.notes.push_back(movie->finish());
    } else {
        const QImage picture = pictureAt(window, request.time, request);
        savePicture(picture, controller.setup(), request.time, request.path);
    }
    const Snapshot& last = *controller.snapshot();
    result.notes.insert(result.notes.end(), last.notes.begin(), last.notes.end());
    std::erase(result.notes, "");
    result.blewUp = std::ranges::any_of(
        last.panels, [](const PanelSnapshot& panel) { return panel.blowUp.has_value(); });
    return result;
}

} // namespace fluxscope
