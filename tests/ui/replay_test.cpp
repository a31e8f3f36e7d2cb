// What was shown is what is saved: the brush, and changes during the run.

#include "engine/cases/case_writer.h"
#include "tests/support/executable.h"
#include "tests/support/window_fixture.h"

using namespace fluxscope;
using namespace fluxscope::test;

class ReplayTest : public QObject {
    Q_OBJECT

    Executable m_files{"fluxscope-cli"};

    [[nodiscard]] std::string path(const QString& name) const
    {
        return m_files.path(name).toStdString();
    }

    /// B turns to upwind at t = 1, a pulse comes at t = 1.5, and the run stands at t = 2.
    static void demonstrate(Window& window)
    {
        window.type("time", "1");
        window.click("split0");
        window.type("time", "1.5");
        window.controller().brush({Dab::Shape::Pulse, {0.3, 0.3}});
        window.type("time", "2");
    }

    static constexpr const char* quickly = "grid.cells=[10,10] time.end=2";

private slots:
    void theTimelineAFileAndAPictureShowTheSameRun()
    {
        Window window("vortex", quickly);
        demonstrate(window);
        const QImage shown = window.pixels("fields");
        window.save(path("run.toml"));
        window.exporter().render({{800, 450}, true}, path("sized.png"));
        window.settle();
        window.click("savedClose");

        window.type("time", "0.5");
        QCOMPARE(window.controller().setup().panel(1).scheme.split, Split::rusanov());
        QVERIFY(!window.editLog().isModified());
        window.type("time", "2");
        QCOMPARE(window.pixels("fields"), shown);

        for (const char* name : {"run.toml", "sized.png"}) {
            window.open("advection-1d");
            window.open(m_files.path(name));
            window.controller().setPlaying(false);
            window.type("time", "2");
            QCOMPARE(window.pixels("fields"), shown);
            QVERIFY(!window.editLog().isModified());
        }
    }

    void aRunForParaViewHasThemToo()
    {
        Window window("vortex", quickly);
        demonstrate(window);
        window.exporter().saveState(path("window.npy"));
        window.settle();
        window.exporter().saveRun(path("run"), 4);
        window.settle();
        QCOMPARE(m_files.run("run run/case.toml --state cli.npy").exitCode, 0);
        QVERIFY(m_files.read("cli.npy") == m_files.read("window.npy"));
    }

    void aFilesEventsOutlastResetAndEditsOrAreBroughtBack()
    {
        Window window("vortex", quickly);
        demonstrate(window);
        window.save(path("given.toml"));
        window.open(m_files.path("given.toml"));
        window.controller().setPlaying(false);
        window.type("time", "2");
        const std::vector<Event> given = window.controller().wholeCase().events;
        QCOMPARE(given.size(), 2);
        window.click("reset");
        window.click("finer");
        QCOMPARE(window.now().whole().events, given);
        QCOMPARE(window.now().setup->panel(1).scheme.split, Split::rusanov());

        window.click("removePanel");
        QVERIFY(!window.controller().hasEvents());
        CHECK_CONTAINS(window.text("note"), "timed events don't fit");
        window.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(window.now().whole().events, given);
        window.controller().forgetEvents();
        window.settle();
        QVERIFY(window.now().whole().events.empty() && window.editLog().isModified());
    }

    void leapsKeepAnySpeedOrSayWhyNot()
    {
        // By steps this would be 120 million of them.
        Window window("compare-splits", "view.leap=true time.end=1e6 view.pace=2e6");
        window.playToEnd();
        QCOMPARE(window.now().time, 1e6);
        CHECK_NEAR(window.now().panels[0].energyRatio, 0.989, 0.0005);
        window.choose("boundary", "Wall");
        window.controller().setPlaying(false);
        window.settle();
        CHECK_CONTAINS(window.text("note"), "It plays by steps");
    }
};

WINDOW_TEST(ReplayTest)
#include "replay_test.moc"
