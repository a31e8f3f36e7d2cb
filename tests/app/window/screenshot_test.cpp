#include "tests/support/executable.h"

#include <QImage>

using namespace fluxscope;
using namespace fluxscope::test;

class ScreenshotTest : public QObject {
    Q_OBJECT

private slots:
    void savesTheWholeWindowAtTheEndTime()
    {
        Executable window("fluxscope");
        for (const QSize size : {QSize(1281, 721), {2560, 1440}}) {
            const Outcome outcome =
                window.run(QString("--screenshot shot.png --set view.tracers=false --size %1x%2")
                               .arg(size.width())
                               .arg(size.height()));
            QCOMPARE(outcome.exitCode, 0);
            QCOMPARE(outcome.errors, "");
            const QImage image(window.path("shot.png"));
            QCOMPARE(image.size(), size);
            // The ring is yellow in the left panel, and has faded in the right one.
            std::array<int, 2> yellow{};
            for (int y = 0; y < image.height(); ++y) {
                for (int x = 0; x < 0.6 * image.width(); ++x) { // up to the colour bar
                    const QRgb colour = image.pixel(x, y);
                    yellow[x > image.width() / 3 ? 1 : 0] +=
                        qRed(colour) > 180 && qGreen(colour) > 200 && qBlue(colour) < 60 ? 1 : 0;
                }
            }
            QVERIFY(yellow[0] > 3000);
            QCOMPARE(yellow[1], 0);
        }
    }

    void moviesHaveEveryFrameAlsoAtOddSizes()
    {
        Executable window("fluxscope");
        for (const QString name : {"-a:b 'c'.mp4", "d.GIF"}) {
            QCOMPARE(
                window
                    .run(QString("advection-1d \"--movie=%1\" --frames 4 --size 801x451").arg(name))
                    .exitCode,
                0);
            QProcess probe;
            probe.start("ffprobe",
                        {"-v", "error", "-count_frames", "-show_entries",
                         "stream=width,nb_read_frames", "-of", "csv", window.path(name)});
            QVERIFY(probe.waitForFinished());
            QCOMPARE(probe.readAll().trimmed(),
                     name.endsWith("mp4") ? "stream,802,4" : "stream,801,4");
        }
    }

    void withoutFfmpegTheFramesAreNumberedPicturesEvenlySpacedInTime()
    {
        Executable window("fluxscope");
        window.setVariable("PATH", "/nowhere");
        const QString still = "advection-1d --size 800x450 --fields-only ";
        window.setVariable("QT_SCALE_FACTOR", "2"); // which a movie ignores too
        const Outcome outcome = window.run(still + "--movie film.mp4 --frames 5");
        window.setVariable("QT_SCALE_FACTOR", "1");
        QCOMPARE(outcome.exitCode, 0);
        CHECK_CONTAINS(outcome.errors, "ffmpeg is not installed");
        QCOMPARE(QDir(window.path("film-frames")).entryList(QDir::Files).size(), 5);
        QCOMPARE(window.run(still + "--screenshot one.png --time 1.25").exitCode, 0);
        const QImage expected(window.path("one.png"));
        QCOMPARE(
            QImage(window.path("film-frames/frame-00001.png")).convertToFormat(expected.format()),
            expected);
    }

    void endsWithAMessageAndAnExitCode_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("exitCode");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, int exitCode, const char* message) {
            QTest::newRow(arguments) << arguments << exitCode << message;
        };
        row("--set scheme.cfl=0", 2, "scheme.cfl");
        row("--set initial.p=1/x vortex", 2, "not finite");
        row("--set initial.p=1/x vortex --screenshot a.png", 2, "not finite");
        row("--screenshot a.png --size 10x10", 2, "--size");
        row("--movie a.avi", 2, ".mp4 or .gif");
        row("--screenshot a.png --time -1", 2, "time");
        row("--screenshot no/folder.png", 1, "no/folder.png");
        row("--screenshot a.png --set scheme.cfl=0.5", 3, "blew up");
    }
    void endsWithAMessageAndAnExitCode()
    {
        QFETCH(const QString, arguments);
        QFETCH(const int, exitCode);
        QFETCH(const QString, message);
        const Outcome outcome = Executable("fluxscope").run(arguments);
        QCOMPARE(outcome.exitCode, exitCode);
        CHECK_CONTAINS(outcome.errors, message);
    }

    void saysWhatToDoWithoutADisplayOrOpenGL()
    {
        Executable headless("fluxscope");
        headless.setVariable("DISPLAY", "");
        const Outcome blind = headless.run("");
        QCOMPARE(blind.exitCode, 1);
        CHECK_CONTAINS(blind.errors, "no display");

        Executable plain("fluxscope");
        plain.setVariable("QT_XCB_GL_INTEGRATION", "none");
        const Outcome flat = plain.run("");
        QCOMPARE(flat.exitCode, 1);
        CHECK_CONTAINS(flat.errors, "OpenGL 3.2 is not available");
    }

    void savesNoPictureWhoseFieldsWouldBeBlank_data()
    {
        QTest::addColumn<QString>("variables");
        QTest::addColumn<QString>("advice");
        QTest::newRow("a driver that draws nothing") << "GALLIUM_NOOP=1"
                                                     << "libgl1-mesa-dri";
        QTest::newRow("shaders that don't compile")
            << "MESA_GL_VERSION_OVERRIDE=3.2 MESA_GLSL_VERSION_OVERRIDE=120"
            << "libgl1-mesa-dri";
        QTest::newRow("a platform without OpenGL") << "QT_QPA_PLATFORM=offscreen DISPLAY="
                                                   << "xvfb-run";
    }
    void savesNoPictureWhoseFieldsWouldBeBlank()
    {
        QFETCH(const QString, variables);
        QFETCH(const QString, advice);
        Executable window("fluxscope");
        for (const QString& setting : variables.split(' ')) {
            window.setVariable(setting.section('=', 0, 0), setting.section('=', 1));
        }
        const Outcome outcome = window.run("--time 0 --screenshot blank.png");
        QCOMPARE(outcome.exitCode, 1);
        CHECK_CONTAINS(outcome.errors, "the fields can't be drawn");
        CHECK_CONTAINS(outcome.errors, advice);
        QVERIFY(!QFile::exists(window.path("blank.png")));
    }

    void neitherTheDesktopsScaleNorEglChangesAPicture()
    {
        const QString still =
            "--time 0 --size 1280x720 --set view.contours=true --screenshot a.png";
        Executable usual("fluxscope");
        QCOMPARE(usual.run(still).exitCode, 0);
        for (const auto& [variable, value] : {std::pair("QT_SCALE_FACTOR", "2"),
                                              {"QT_SCREEN_SCALE_FACTORS", "1.5"},
                                              {"QT_FONT_DPI", "192"},
                                              {"QT_XCB_GL_INTEGRATION", "xcb_egl"}}) {
            Executable other("fluxscope");
            other.setVariable(variable, value);
            QCOMPARE(other.run(still).errors, "");
            QVERIFY2(other.read("a.png") == usual.read("a.png"), variable);
        }
    }

    void aBrokenDriverFallsBackOnSoftwareRendering()
    {
        Executable window("fluxscope");
        const QString still = "--time 0 --size 800x450 --screenshot ";
        QCOMPARE(window.run(still + "usual.png").exitCode, 0);
        window.setVariable("GALLIUM_DRIVER", "broken");
        const Outcome outcome = window.run(still + "fallback.png");
        QCOMPARE(outcome.exitCode, 0);
        CHECK_CONTAINS(outcome.errors, "software rendering");
        QCOMPARE(QImage(window.path("fallback.png")), QImage(window.path("usual.png")));
    }

    void theUsersLocaleChangesNoPicture()
    {
        Executable window("fluxscope");
        const QString still = "--time 2.5 --size 1280x720 --set view.plot=energy --screenshot ";
        QCOMPARE(window.run(still + "usual.png").exitCode, 0);
        window.useLocale("de_DE");
        QCOMPARE(window.run(still + "german.png").errors, "");
        QVERIFY(window.read("german.png") == window.read("usual.png"));
    }
};

EVENT_LOOP_TEST(ScreenshotTest)
#include "screenshot_test.moc"
