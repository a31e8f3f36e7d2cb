#include "ui/window/application.h"

#include "ui/theme/theme.h"

#include <QIcon>
#include <QOpenGLContext>
#include <QSurfaceFormat>

#include <clocale>
#include <stdexcept>

namespace fluxscope {
namespace {

constexpr const char* noDisplay =
    "there is no display to open the window on. Start Fluxscope from a desktop, run it under "
    "xvfb-run for a screenshot, or use fluxscope-cli, which needs none.";

/// Qt aborts when it can't reach the display. This ends the program with advice instead.
void adviseOnFatalMessage(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& text)
{
    if (type == QtFatalMsg) {
        std::fprintf(stderr, "Error: %s\n", noDisplay);
        std::_Exit(1);
    }
    std::fprintf(stderr, "%s\n", qUtf8Printable(text));
}

/// What must be set before QApplication's constructor runs.
int& prepared(int& argc)
{
    QSurfaceFormat format;
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    format.setSamples(0);
    QSurfaceFormat::setDefaultFormat(format);
    QCoreApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
    qInstallMessageHandler(adviseOnFatalMessage);
    return argc;
}

bool hasOpenGL()
{
    QOpenGLContext context;
    return context.create() && !context.isOpenGLES() &&
           context.format().version() >= qMakePair(3, 2);
}

} // namespace

Application::Application(int& argc, char** argv) : QApplication(prepared(argc), argv)
{
    const bool capable = hasOpenGL();
    qInstallMessageHandler(nullptr);
    if (!capable) {
        throw std::runtime_error("OpenGL 3.2 is not available. Install Mesa's drivers "
                                 "(libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1, or use "
                                 "fluxscope-cli, which needs none.");
    }
    std::setlocale(LC_NUMERIC, "C"); // QApplication has taken on the user's locale
    setApplicationName("Fluxscope");
    setWindowIcon(QIcon(":/icons/fluxscope.svg"));
    setStyle("Fusion");
    applyTheme(15, false);
}

} // namespace fluxscope
