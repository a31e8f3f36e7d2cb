#include "app/exit_code.h"
#include "app/parse_arguments.h"
#include "engine/runs/jump.h"
#include "engine/support/platform_scratch.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"
#include "ui/window/offscreen.h"
#include "ui/window/screen_fit.h"

#include <QRegularExpression>
#include <QScreen>

namespace fluxscope {
namespace {

constexpr const char* examples = R"(Examples:
  fluxscope
  fluxscope vortex-ring --set 'grid.cells=[20,20,20]'
  fluxscope my-case.flux.toml --screenshot figure.png --size 1920x1080
  fluxscope compare-splits --movie vortex.mp4 --frames 100
  fluxscope upwind-and-rusanov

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

struct Arguments {
    std::string name{openingCase};
    CaseOptions options;
    std::optional<std::string> screenshot;
    std::optional<std::string> movie;
    std::optional<std::string> size;
    std::optional<double> time;
    int frames = 150;
    bool fieldsOnly = false;
    bool progress = false;
};

std::optional<Arguments> readArguments(int argc, char** argv)
{
    CLI::App app("Shows the numerical diffusion of the Active Flux method, live.", "fluxscope");
    app.footer(examples);
    Arguments a;
    app.add_option("CASE", a.name,
                   "A built-in case or lesson, or the path of a case, a lesson or a PNG");
    addOverrideOption(app, a.options.overrides);
    app.add_option("--size", a.size, "The window's size in pixels")->type_name("WxH");
    CLI::Option* screenshot = app.add_option("--screenshot", a.screenshot,
                                             "Run to the end time, save the window and exit")
                                  ->type_name("FILE.png");
    CLI::Option* movie = app.add_option("--movie", a.movie, "Save the run as .mp4 or .gif and exit")
                             ->type_name("FILE")
                             ->excludes(screenshot);
    readAs<int>(app.add_option("--frames", a.frames, "The movie's frames, evenly spaced in time"))
        ->check(CLI::Range(2, 100'000))
        ->needs(movie);
    readAs<double>(
        app.add_option("--time", a.time, "Save up to this time rather than the end time"));
    app.add_flag("--fields-only", a.fieldsOnly, "Save the fields without the rest of the window");
    app.add_flag("--progress", a.progress, "While saving, print the fraction done");
    if (!parseArguments(app, argc, argv)) {
        return std::nullopt;
    }
    if (!a.screenshot && !a.movie && (a.time || a.fieldsOnly || a.progress)) {
        throw InputError("--time, --fields-only and --progress need --screenshot or --movie.");
    }
    return a;
}

ExitCode saveWithoutShowing(const Arguments& arguments, const Document& document, const QSize& size)
{
    const auto* opened = std::get_if<CaseDocument>(&document);
    if (opened == nullptr) {
        throw InputError("--screenshot and --movie need a case, and this is a lesson.");
    }
    const double time =
        arguments.time.value_or(opened->time.value_or(opened->loaded.setup.endTime));
    requireReachable(opened->loaded.setup, time);
    const Job job({}, [&](double fraction) {
        if (arguments.progress) {
            std::cout << fraction << '\n' << std::flush;
        }
    });
    const OffscreenResult result =
        renderOffscreen(opened->loaded,
                        {arguments.movie.value_or(arguments.screenshot.value_or("")), size, time,
                         arguments.movie ? arguments.frames : 0, arguments.fieldsOnly},
                        job);
    if (result.blewUp) {
        std::cerr << "A panel blew up; the picture says why.\n";
    }
    for (const std::string& note : result.notes) {
        std::cerr << "Note: " << note << '\n';
    }
    return result.blewUp ? ExitCode::BlewUp : ExitCode::Done;
}

ExitCode runWindow(int argc, char** argv)
{
    const std::optional<Arguments> arguments = readArguments(argc, argv);
    if (!arguments) {
        return ExitCode::Done;
    }
    const QSize size = arguments->size ? parseSize(*arguments->size) : usualSize;
    const Document document = loadDocument(arguments->name, arguments->options);

    const bool saves = arguments->screenshot || arguments->movie;
    const Application application(argv, saves ? Application::Purpose::Pictures
                                              : Application::Purpose::Window);
    Application::setApplicationVersion(FLUXSCOPE_VERSION);
    if (saves) {
        return saveWithoutShowing(*arguments, document, size);
    }

    MainWindow window;
    window.resize(size.expandedTo(window.screen()->availableSize() * 0.85));
    window.remember();
    if (arguments->size) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(size);
    } else {
        fitOnScreen(window);
    }
    window.open(document);
    window.show();
    // If the first case can't be set up, there is no running one to fall back on.
    QObject::connect(&window.controller(), &Controller::problemFound, &window, [&] {
        if (window.controller().hasFailedToStart()) {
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
    fluxscope::endCleanlyOnSignals();
    return fluxscope::exitCodeOf([&] { return fluxscope::runWindow(argc, argv); });
}
