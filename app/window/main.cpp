#include "app/exit_code.h"
#include "app/parse_arguments.h"
#include "engine/runs/memory.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"
#include "ui/window/screenshot.h"

#include <QRegularExpression>
#include <QScreen>

namespace fluxscope {
namespace {

constexpr const char* examples = R"(Examples:
  fluxscope
  fluxscope vortex-ring --set 'grid.cells=[20,20,20]'
  fluxscope my-case.flux.toml --screenshot figure.png --size 1920x1080

'fluxscope-cli cases' lists the built-in cases.)";

constexpr QSize usualSize(1600, 900);

QSize parseSize(const std::string& text)
{
    const auto match =
        QRegularExpression(R"(^(\d{1,5})[xX×](\d{1,5})$)").match(QString::fromStdString(text));
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (size != size.expandedTo({640, 360}).boundedTo({7680, 4320})) {
        throw InputError("--size",
                         "'" + text +
                             "' is not allowed. Use WIDTHxHEIGHT, from 640x360 to 7680x4320.");
    }
    return size;
}

ExitCode runWindow(int argc, char** argv)
{
    CLI::App app("Shows the numerical diffusion of the Active Flux method, live.", "fluxscope");
    app.footer(examples);
    std::string name(openingCase);
    CaseOptions options;
    std::optional<std::string> screenshot;
    std::optional<std::string> sizeText;
    app.add_option("CASE", name, "A built-in name or a path");
    addOverrideOption(app, options.overrides);
    app.add_option("--screenshot", screenshot, "Run to the end time, save the window and exit")
        ->type_name("FILE.png");
    app.add_option("--size", sizeText, "The window's size in pixels")->type_name("WxH");
    if (!parseArguments(app, argc, argv)) {
        return ExitCode::Done;
    }
    const QSize size = sizeText ? parseSize(*sizeText) : usualSize;
    const LoadedCase loaded = loadCase(name, options);
    requireMemory(windowBytes(loaded.setup));

    int qtArgumentCount = 1;
    const Application application(qtArgumentCount, argv);
    Application::setApplicationVersion(FLUXSCOPE_VERSION);
    if (screenshot) {
        for (const std::string& note : loaded.notes) {
            std::cerr << "Note: " << note << '\n';
        }
        if (saveScreenshot(loaded, *screenshot, size)) {
            std::cerr << "A panel blew up; the screenshot says why.\n";
            return ExitCode::BlewUp;
        }
        return ExitCode::Done;
    }

    MainWindow window;
    const QSize screen = window.screen()->availableSize();
    window.resize(sizeText ? size : size.expandedTo(screen * 0.85).boundedTo(screen));
    window.controller().open(loaded);
    window.show();
    // If the first case can't be set up, there is no running one to fall back on.
    QObject::connect(&window.controller(), &Controller::problemFound, &window,
                     [&](const QString& problem) {
                         if (!problem.isEmpty() && window.controller().hasFailedToStart()) {
                             Application::quit();
                         }
                     });
    Application::exec();
    if (window.controller().hasFailedToStart()) {
        window.controller().rethrowFailure();
    }
    return ExitCode::Done;
}

} // namespace
} // namespace fluxscope

int main(int argc, char** argv)
{
    return fluxscope::exitCodeOf([&] { return fluxscope::runWindow(argc, argv); });
}
