#include "ui/window/application.h"

#include "engine/support/platform.h"
#include "ui/theme/theme.h"

#include <QIcon>
#include <QOpenGLContext>
#include <QSurfaceFormat>

#include <clocale>

namespace fluxscope {
namespace {

/// For Qt's message handler, which takes no context of ours.
char** programArguments = nullptr;

[[noreturn]] void endWithAdvice(const char* advice)
{
    std::fprintf(stderr, "Error: %s\n", advice);
    std::_Exit(1);
}

[[noreturn]] void restartOrEndWithoutOpenGL()
{
    restartWithSoftwareRendering(programArguments);
    endWithAdvice("OpenGL 3.2 is not available, even in software. Install Mesa's drivers "
                  "(libgl1-mesa-dri), or use fluxscope-cli, which needs none.");
}

/// Qt aborts when it can't reach the display, or finds no OpenGL on it.
void adviseOnFatalMessage(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& text)
{
    if (type != QtFatalMsg) {
        std::fprintf(stderr, "%s\n", qUtf8Printable(text));
        return;
    }
    if (QGuiApplication::primaryScreen() != nullptr) {
        restartOrEndWithoutOpenGL();
    }
    endWithAdvice("there is no display to open the window on. Start Fluxscope from a desktop, run "
                  "it under xvfb-run for a screenshot, or use fluxscope-cli, which needs none.");
}

/// Sets what must be set before QApplication's constructor runs. Returns the count of arguments
/// that Qt may read: the program's name alone.
int& prepareForQt(char** argv)
{
    QSurfaceFormat format;
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    format.setSamples(0);
    QSurfaceFormat::setDefaultFormat(format);
    QCoreApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
    programArguments = argv;
    qInstallMessageHandler(adviseOnFatalMessage);
    static int argumentCount = 1;
    return argumentCount;
}

bool hasOpenGL()
{
    QOpenGLContext context;
    return context.create() && !context.isOpenGLES() &&
           context.format().version() >= qMakePair(3, 2);
}

} // namespace

Application::Application(char** argv) : QApplication(prepareForQt(argv), argv)
{
    if (!hasOpenGL()) {
        restartOrEndWithoutOpenGL();
    }
    qInstallMessageHandler(nullptr);
    std::setlocale(LC_NUMERIC, "C"); // QApplication has taken on the user's locale
    QLocale::setDefault(QLocale::c());
    setApplicationName("Fluxscope");
    setDesktopFileName("fluxscope");
    setWindowIcon(QIcon(":/icons/fluxscope.svg"));
    setStyle("Fusion");
    applyTheme(15, false);
}

} // namespace fluxscope
