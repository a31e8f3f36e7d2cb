// Files as a release stored them must keep opening, whole. The files are never changed.

#include "engine/cases/case_writer.h"
#include "tests/support/executable.h"
#include "tests/support/window_fixture.h"

#include <QStandardPaths>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

QString stored(const QString& name)
{
    return sourcePath("tests/stored/format-1/" + name);
}

QByteArray bytesOf(const QString& name)
{
    QFile file(stored(name));
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

class StoredFilesTest : public QObject {
    Q_OBJECT

private slots:
    void noKeyOfACaseIsLost()
    {
        for (const char* name : {"case.flux.toml", "mode.flux.toml"}) {
            const QByteArrayList saved =
                QByteArray::fromStdString(writeCase(caseOf(stored(name)))).split('\n');
            for (const QByteArray& line : bytesOf(name).split('\n')) {
                QVERIFY2(line.startsWith("format") || saved.contains(line), line);
            }
        }
    }

    void aCaseKeepsItsMeaning()
    {
        const Case setup = caseOf(stored("case.flux.toml"));
        QCOMPARE(setup.title, "Größe & \"shape\"");
        QCOMPARE(setup.grid.cells, (Index{4, 3, 2}));
        QCOMPARE(setup.grid.boundary[1], Boundary::Wall);
        QCOMPARE(setup.scheme.split.blend, 0.25);
        QCOMPARE(setup.panel(1).scheme.method, &finiteVolume());
        QCOMPARE(setup.panel(1).grid.cells, (Index{8, 6, 4}));
        QCOMPARE(setup.reference.on, ErrorSites::Nodes);
        QCOMPARE(setup.view.sliceAxis, 1);
        QCOMPARE(setup.view.differenceFrom, 1);
        QCOMPARE(setup.view.camera, (Camera{10, 20, 1.5}));
    }

    void aStateKeepsItsLayout()
    {
        // It holds u = x, v = y and p = 3 on 2 x 1 cells of the unit square.
        const Case setup = caseOf(stored("state.flux.toml"));
        const BatchRun run(setup, setup.panel(0));
        const State& state = run.state();
        setup.grid.allSites().forEach([&](const Index& site) {
            CHECK_NEAR(state(0, site), site[0] / 4.0, 1e-15);
            CHECK_NEAR(state(1, site), site[1] / 2.0, 1e-15);
            CHECK_NEAR(state(2, site), 3, 1e-15);
        });
    }

    void aPictureOpensItsCaseAtItsTime()
    {
        Window window("advection-1d");
        window.open(stored("picture.png"));
        window.settle();
        QCOMPARE(*window.now().setup, caseOf(stored("case.flux.toml")));
        QCOMPARE(window.now().time, 0.125);
    }

    void aLessonKeepsItsSteps()
    {
        const auto lesson =
            std::get<Lesson>(loadDocument(stored("lesson.flux.toml").toStdString()));
        QCOMPARE(lesson.title, "A stored lesson");
        QCOMPARE(lesson.description, "Every key, once.");
        QCOMPARE(lesson.steps.size(), 2);
        QCOMPARE(lesson.steps[0].start.setup.grid, caseOf(stored("case.flux.toml")).grid);
        const LessonStep& step = lesson.steps[1];
        QCOMPARE(step.title, "Later");
        QCOMPARE(step.text, "Which panel *keeps* it?");
        QCOMPARE(step.answer, "Upwind does.");
        QCOMPARE(step.start.setup.grid.cells[0], 12);
        QCOMPARE(step.start.setup.endTime, 2.5);
        QCOMPARE(step.controls.size(), 6);
        QVERIFY(!step.staging);
    }

    void settingsKeepTheLayoutAndTheRecentFiles()
    {
        Executable("fluxscope")
            .write(QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) +
                       "/fluxscope/fluxscope.ini",
                   bytesOf("settings.ini"));
        Window window("advection-1d");
        window.remember();
        QCOMPARE(window.size(), QSize(1300, 800));
        QVERIFY(window.find("controlsDock").isVisible() &&
                !window.find("analysisDock").isVisible());
        QCOMPARE(window.recentFiles(), {"/lectures/vortex.flux.toml"});
    }
};

WINDOW_TEST(StoredFilesTest)
#include "stored_files_test.moc"
