#pragma once

#include "engine/support/job.h"
#include "ui/window/main_window.h"

namespace fluxscope {

struct OffscreenResult {
    bool blewUp = false;
    std::vector<std::string> notes;
};

/// A window that is never shown, and runs at full speed to the times that it is asked for. Its
/// functions throw InputError or FileError.
class OffscreenWindow : public MainWindow {
public:
    explicit OffscreenWindow(const QSize& size);

    /// Paused, and with its answer revealed.
    void openStep(const Lesson& lesson, int step);
    /// Returns when all panes show that time.
    void goTo(double time);
    /// Tells the job how far the run is on its way there, from now on.
    void reportTo(const Job& job, double time);

    void saveScreenshot(double time, const std::filesystem::path& path);
    /// Evenly spaced from the start to that time. Returns a note, or nothing.
    std::string saveMovie(double time, int frames, const std::filesystem::path& path);
    void saveFigure(double time, Pane pane, const FigureFormat& format,
                    const std::filesystem::path& path);

    /// Of the last time that it went to.
    [[nodiscard]] OffscreenResult result();

private:
    void waitUntilSettled();
    QImage picture();
};

} // namespace fluxscope
