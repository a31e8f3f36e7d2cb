// Writing a lesson with the mouse and the keyboard alone.

#include "engine/cases/lesson_writer.h"
#include "tests/support/executable.h"
#include "tests/support/folder.h"
#include "tests/support/window_fixture.h"
#include "ui/charts/plot.h"
#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/step_list.h"
#include "ui/scene/panel_names.h"
#include "ui/views/field_panel.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QStandardPaths>
#include <QTextBrowser>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// Into whatever has the keyboard, as a user's keys go.
void typeOn(Window& window, const QString& text)
{
    for (const QChar letter : text) {
        letter == '\n' ? QTest::keyClick(window.windowHandle(), Qt::Key_Return)
                       : QTest::keyClick(window.windowHandle(), letter.toLatin1());
    }
    window.settle();
}

void clickEntry(QMenu& menu, const QString& label)
{
    QVERIFY(QTest::qWaitForWindowExposed(&menu));
    const QList<QAction*> entries = menu.actions();
    const auto entry = std::ranges::find(entries, label, &QAction::iconText);
    QVERIFY2(entry != entries.end(), qPrintable(label));
    QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(*entry).center());
}

void chooseFromLessons(Window& window, const QString& label)
{
    QMenuBar& bar = *window.menuBar();
    const QList<QAction*> titles = bar.actions();
    QAction* title = *std::ranges::find(titles, "&Lessons", &QAction::text);
    // Qt 6.8's menus take a click only if they know that the mouse has moved since they opened.
    QTest::mouseMove(window.windowHandle(), bar.actionGeometry(title).center());
    QTest::mouseClick(&bar, Qt::LeftButton, {}, bar.actionGeometry(title).center());
    clickEntry(*QMenu::menuInAction(title), label);
    window.settle();
    QTest::qWait(50); // a view is captured once the run has arrived
    window.settle();
}

QPoint middleOfStep(const Window& window, int step)
{
    const auto& list = window.find<QListWidget>("stepList");
    return list.visualItemRect(list.item(step)).center();
}

QString stepTitles(const Window& window)
{
    QStringList titles;
    for (const LessonStep& step : window.lesson().whole().steps) {
        titles << qt(step.title);
    }
    titles[window.lesson().place().step] += "*";
    return titles.join(' ');
}

const std::vector<Pointer>& stepPointers(const Window& window)
{
    return window.lesson().step()->start.setup.view.pointers;
}

void pressUndo(Window& window, bool isRedo = false)
{
    window.fields().setFocus();
    window.press(Qt::Key_Z, isRedo ? Qt::ControlModifier | Qt::ShiftModifier : Qt::ControlModifier);
    window.settle();
}

void saveByKey(Window& window, const std::filesystem::path& path)
{
    window.press(Qt::Key_S, Qt::ControlModifier);
    auto* dialog = window.findChild<QFileDialog*>();
    QVERIFY(dialog != nullptr);
    emit dialog->fileSelected(qt(path.string()));
    dialog->close();
    QTRY_VERIFY(window.findChild<QFileDialog*>() == nullptr && exists(path));
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
    window.settle();
}

Lesson lessonIn(const std::filesystem::path& path)
{
    return std::get<Lesson>(loadDocument(path.string()));
}

constexpr const char* threeSteps = "[[step]]\ntitle = 'a'\ncase = 'advection-1d'\ntime = 0\n"
                                   "show = ['fields', 'plot']\n[[step]]\ntitle = 'b'\ntime = 0.01\n"
                                   "[[step]]\ntitle = 'c'\ntime = 0\n";

} // namespace

class AuthoringTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)).removeRecursively();
    }

    void aTalkOfThreeStepsFromTheOpeningWindow()
    {
        const Folder folder;
        Window window(qt(openingCase), "", {1280, 720});
        QVERIFY(!window.find("stepStrip").isVisible() && !window.find("stepForm").isVisible());
        chooseFromLessons(window, "Add This View as a Step");
        typeOn(window, "At rest\n");
        window.click("stepTextSource");
        typeOn(window, R"(Is $\nabla \cdot \vec v = 0$ kept?)");

        window.type("time", "20");
        window.click("analysisPaneToggle");
        window.click("addStep");
        typeOn(window, "Later\n");
        window.click("stepTextSource");
        typeOn(window, "Which panel keeps it?");
        window.click("stepAnswerSource");
        typeOn(window, "Upwind.");
        window.click("addPointer");
        const QSize plane = window.find("planeB").size();
        window.click("planeB", {plane.width() / 2, plane.height() / 4});
        typeOn(window, "smeared\n");

        window.click("headingB");
        typeOn(window, "Theirs\n");

        window.click("addTextStep");
        typeOn(window, "Thanks\n");
        window.click("stepNotesSource");
        typeOn(window, "Ask for questions.");
        QCOMPARE(window.windowTitle(), "My talk (edited) – Fluxscope");
        saveByKey(window, folder.path("talk.flux.toml"));
        QCOMPARE(window.windowTitle(), "talk.flux.toml – Fluxscope");

        const Lesson talk = lessonIn(folder.path("talk.flux.toml"));
        QVERIFY(folder.read("talk.flux.toml").count('\n') < 50);
        QCOMPARE(talk.steps.size(), 3);
        QCOMPARE(talk.steps[0].text, R"(Is $\nabla \cdot \vec v = 0$ kept?)");
        QCOMPARE(talk.steps[0].start.setup, caseOf(qt(openingCase), "time.end=0"));
        QVERIFY(talk.steps[0].staging->isUsual());
        QCOMPARE(talk.steps[1].staging, (Staging{{Pane::Fields, Pane::Plot}, Pane::Fields}));
        const Pointer pointer = talk.steps[1].start.setup.view.pointers.at(0);
        CHECK_NEAR(pointer.at.at(0), 0.5, 0.01);
        CHECK_NEAR(pointer.at.at(1), 0.75, 0.01);
        QCOMPARE(panelNames(talk.steps[1].start.setup).at(1), "Theirs");
        QCOMPARE(talk.steps[2].speakerNotes, "Ask for questions.");

        window.open(talk);
        window.press(Qt::Key_F5);
        window.press(Qt::Key_PageDown);
        QVERIFY(window.lesson().isAsking() && window.now().time == 0);
        window.press(Qt::Key_PageDown);
        window.settle();
        QCOMPARE(window.now().time, 20.0);
        QCOMPARE(qobject_cast<FieldPanel*>(window.find("planeB").parent())->callouts().at(0).text,
                 "smeared");
        window.press(Qt::Key_PageDown);
        QCOMPARE(window.text("lessonTitle"), "Thanks");
        QVERIFY(!window.fields().isVisible() && !window.find("historyPlot").isVisible());
        QCOMPARE(window.find<QTextBrowser>("lessonText").toPlainText(), "");
        window.press(Qt::Key_N);
        QCOMPARE(window.find<QTextBrowser>("speakerText").toPlainText(), "Ask for questions.");
    }

    void aTalkThatBeginsWithItsTitleKeepsTheCaseForItsFirstView()
    {
        Window window("advection-1d", "initial.q=x");
        chooseFromLessons(window, "Add a Step of Text");
        QVERIFY(!window.fields().isVisible());
        window.click("addStep");
        QVERIFY(window.fields().isVisible() && window.lesson().place().step == 1);
        QCOMPARE(window.lesson().step()->start.setup, caseOf("advection-1d", "initial.q=x"));
    }

    void aStepThatUndoBringsBackStandsAtItsEnd()
    {
        Window window("advection-1d");
        window.open(parseLesson(
            "[[step]]\ncase = 'advection-1d'\ntime = 0.5\n[[step]]\nshow = 'text'", ""));
        window.click("lessonEdit");
        window.click("deleteStep");
        pressUndo(window);
        QVERIFY(window.now().time == 0.5 && !window.lessonEditor().viewDiffers());
    }

    void undoTakesBackEachChangeOfTheSteps()
    {
        Window window("advection-1d");
        window.open(parseLesson(threeSteps, ""));
        window.click("lessonEdit");
        QStringList states{stepTitles(window)};
        const auto expectTitles = [&](const char* titles) {
            QCOMPARE(states.emplace_back(stepTitles(window)), titles);
        };
        window.drag("stepList", middleOfStep(window, 0), middleOfStep(window, 2));
        expectTitles("b c a*");
        window.click("copyStep");
        expectTitles("b c a a*");
        window.type("stepTitle", "copy");
        expectTitles("b c a copy*");
        window.click("stepList", middleOfStep(window, 0));
        expectTitles("b* c a copy");
        QCOMPARE(window.now().time, 0.01);
        window.press(Qt::Key_Down, Qt::ControlModifier);
        expectTitles("c b* a copy");
        window.click("deleteStep");
        expectTitles("c a* copy");
        QTRY_VERIFY(!window.find<StepList>("stepList").isBusy());
        QVERIFY(!window.find<StepList>("stepList")
                     .item(2)
                     ->data(Qt::DecorationRole)
                     .value<QImage>()
                     .isNull());
        window.click("doneEditing");
        window.click("lessonClose");

        for (qsizetype n = states.size() - 1; n >= 0; --n) {
            pressUndo(window);
            QCOMPARE(stepTitles(window), states[n]);
        }
        QVERIFY(!window.editLog().isModified());
        pressUndo(window, true);
        QCOMPARE(stepTitles(window), states[1]);
        QVERIFY(window.editLog().isModified());
    }

    void aChangedViewReachesItsStepOnlyByUpdate()
    {
        const Folder folder;
        Window window("advection-1d");
        window.open(parseLesson(threeSteps, ""));
        window.click("lessonEdit");
        const Case written = window.lesson().step()->start.setup;
        QVERIFY(!window.lessonEditor().viewDiffers());
        window.click("finer");
        window.type("time", "0.5");
        window.click("addPointer");
        window.click("profileA");
        typeOn(window, "new\n");
        QTRY_COMPARE(window.find("updateStep").property("role"), "urged");
        QCOMPARE(window.lesson().step()->start.setup, written);
        window.save(folder.path("a.toml"));
        CHECK_CONTAINS(window.text("saved"), "without your changes to this step's view");

        window.click("updateStep");
        const Case updated = window.lesson().step()->start.setup;
        QVERIFY(updated.grid.cells[0] > written.grid.cells[0] && updated.endTime == 0.5);
        QCOMPARE(updated.view.pointers.at(0).text, "new");
        QVERIFY(window.now().time == 0.5 && !window.lessonEditor().viewDiffers());
        QCOMPARE(stepTitles(window), "a* b c");
        pressUndo(window);
        QCOMPARE(window.lesson().step()->start.setup, written);

        window.open("sod");
        QCOMPARE(window.lesson().whole().steps.at(1).start.setup, caseOf("sod"));
        QVERIFY(window.lesson().isEditing() && window.lesson().place().step == 1);
    }

    void aPointerIsDraggedRewordedAndDeleted()
    {
        Window window("compare-splits", "time.end=2");
        window.type("time", "2");
        window.press(Qt::Key_M, Qt::ControlModifier);
        window.click("addPointer");
        window.click("planeA", {60, 200});
        typeOn(window, "one\n");
        const Pointer placed = stepPointers(window).at(0);
        window.drag("planeA", {60, 200}, {160, 200});
        QCOMPARE(stepPointers(window).at(0).at.at(1), placed.at[1]);
        CHECK_NEAR(stepPointers(window)[0].at[0] - placed.at[0],
                   100.0 / window.find("planeA").width(), 0.002);
        QVERIFY(!window.controller().setup().view.zoom && !window.lessonEditor().viewDiffers());
        pressUndo(window);
        QCOMPARE(stepPointers(window), std::vector{placed});

        static_cast<void>(window.pixels("planeA"));
        const auto& tile = *qobject_cast<FieldPanel*>(window.find("planeA").parent());
        window.click("planeA", tile.calloutPlaces().at(0).label.center().toPoint() -
                                   tile.pictureBox().topLeft());
        typeOn(window, "two\n");
        QCOMPARE(stepPointers(window).at(0).text, "two");
        window.click("planeA", {60, 200});
        window.click("labelDelete");
        QVERIFY(stepPointers(window).empty());

        // On a curve it takes that curve's panel, and reads its value.
        const auto& plot = window.find<Plot>("historyPlot");
        const auto curve = std::ranges::find(plot.chart().curves, 1, &Curve::owner);
        const PlaneVector point = curve->points[curve->points.size() - 2];
        window.click("addPointer");
        window.click("historyPlot", plot.pixelOf(point));
        typeOn(window, "{}\n");
        const Pointer onCurve = stepPointers(window).at(0);
        QVERIFY(onCurve.panel == 1 && onCurve.subject == Subject(PlotKind::Error) &&
                onCurve.at.size() == 1);
        CHECK_NEAR(plot.chart().callouts.at(0).at.y / point.y, 1, 0.05);
    }

    void aPanelIsRenamedUntilItsSchemeIsAnother()
    {
        Window window("compare-splits");
        QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {},
                           window.boxOf("headingB").center());
        typeOn(window, "Theirs\n");
        QCOMPARE(panelNames(*window.now().setup).at(1), "Theirs");
        window.type("cflB", "0.1");
        window.controller().selectPanel(0);
        window.controller().removePanel();
        QCOMPARE(panelNames(window.controller().setup()), std::vector<std::string>{"Theirs"});
        window.click("split0A");
        QCOMPARE(panelNames(*window.now().setup).at(0), "Active Flux, upwind");
    }

    void theReferenceHasAControl()
    {
        Window window("advection-1d", "", {1400, 1050});
        window.click("referenceSection");
        window.choose("reference", "Formula");
        QCOMPARE(window.now().setup->reference.formulas, window.now().setup->initial.formulas);
        window.type("referenceFormulas", "q = nonsense");
        window.click("fields");
        CHECK_CONTAINS(window.text("referenceMistake"), "nonsense");
        window.type("referenceFormulas", "q = x - t");
        window.click("fields");
        QCOMPARE(window.text("referenceMistake"), "");
        QCOMPARE(window.now().setup->reference.formulas.values[0], "x - t");
        window.choose("reference", "None");
        QCOMPARE(window.now().setup->reference, ReferenceChoice{ReferenceKind::None});
    }

    void aBuiltInLessonIsChangedAndSavedAsOnesOwn()
    {
        const Folder folder;
        Window window("advection-1d");
        window.open("active-flux");
        Lesson expected = window.lesson().whole();
        window.press(Qt::Key_E);
        window.click("stepText");
        typeOn(window, R"( $\oops$)");
        CHECK_CONTAINS(window.text("stepMistakes"), R"(\oops is not known)");
        saveByKey(window, folder.path("mine.flux.toml"));
        expected.steps[0].text += R"( $\oops$)";
        QCOMPARE(folder.read("mine.flux.toml").toStdString(), writeLesson(expected));

        // From now on it has a file.
        window.click("deleteStep");
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(lessonIn(folder.path("mine.flux.toml")).steps.size(), expected.steps.size() - 1);
    }

    void aSavedLessonOutlivesItsDataFile()
    {
        const Folder lab;
        const Folder talks;
        lab.write("q.csv", "1\n2\n3\n4\n");
        Window window("advection-1d",
                      "compare=[] grid.cells=[4] reference.kind=none initial.file=" +
                          qt(lab.path("q.csv").string()));
        window.press(Qt::Key_M, Qt::ControlModifier);
        window.save(talks.path("talk.flux.toml"));
        window.settle();
        QVERIFY(!window.editLog().isModified());
        remove(lab.path("q.csv"));
        window.save(talks.path("talk.flux.toml"));
        CHECK_CONTAINS(talks.read("talk.flux.toml"), "initial.file = \"talk-data/q.csv\"");
        QCOMPARE(talks.read("talk-data/q.csv"), "1\n2\n3\n4\n");
    }

    void wordsThatAreStillBeingTypedSurviveACrash()
    {
        const QDir data(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
        {
            Window window("advection-1d");
            window.remember();
            window.click("finer");
            window.press(Qt::Key_M, Qt::ControlModifier);
            typeOn(window, "Half a ti");
            const auto isKept = [&] {
                const QStringList files = data.entryList({"unsaved-*.toml"});
                QFile file(data.filePath(files.value(0)));
                return files.size() == 1 && file.open(QFile::ReadOnly) &&
                       file.readAll().contains("Half a ti");
            };
            QTRY_VERIFY_WITH_TIMEOUT(isKept(), 5000);
            // What a crash leaves is such a file without its lock.
            QVERIFY(QFile::copy(data.filePath(data.entryList({"unsaved-*.toml"})[0]),
                                data.filePath("unsaved-crashed.toml")));
        }
        Window window("vortex");
        window.remember();
        window.click("offerAccept");
        QCOMPARE(stepTitles(window), "Half a ti*");
        QVERIFY(window.lesson().isEditing() && window.editLog().isModified());
        QCOMPARE(window.editLog().path(), "");
    }

    void aFileChangedElsewhereIsReloadedUnlessThatLosesEdits()
    {
        const Folder folder;
        const auto writeWith = [&](const char* title) {
            folder.write("new.toml", QByteArray(threeSteps).replace("'b'", title));
            rename(folder.path("new.toml"), folder.path("talk.toml"));
        };
        writeWith("'b'");
        Window window("advection-1d");
        window.remember();
        window.open(qt(folder.path("talk.toml").string()));
        window.click("lessonNext");
        writeWith("'second'");
        QTRY_COMPARE(stepTitles(window), "a second* c");
        writeWith("unquoted");
        QTRY_VERIFY(window.text("problem").contains("talk.toml, line 7"));
        QCOMPARE(stepTitles(window), "a second* c");

        window.click("lessonEdit");
        window.type("stepTitle", "mine");
        writeWith("'theirs'");
        QTRY_VERIFY(window.text("reload").contains("changed elsewhere"));
        QCOMPARE(stepTitles(window), "a mine* c");
        window.click("reloadAccept");
        QCOMPARE(stepTitles(window), "a theirs* c");
        pressUndo(window);
        QCOMPARE(stepTitles(window), "a mine* c");

        window.click("doneEditing");
        folder.write("case.toml", "grid.cells = [8]\ntime.end = 0");
        window.open(qt(folder.path("case.toml").string()));
        folder.write("case.toml", "grid.cells = [9]\ntime.end = 0");
        QTRY_COMPARE(window.controller().setup().grid.cells[0], 9);
    }

    void slidesAreOfTheLessonAsItIsNow()
    {
        const Folder folder;
        Window window("advection-1d");
        window.press(Qt::Key_M, Qt::ControlModifier);
        typeOn(window, "Never saved\n");
        window.exporter().renderLesson(window.lesson().whole(), "--slides", folder.path("a.pdf"));
        window.settle();
        QCOMPARE(window.text("saved"), "Saved a.pdf.");
        QCOMPARE(namesIn(folder.path()), "a.pdf");
        CHECK_CONTAINS(
            Executable("/usr/bin/pdftotext").run(qt(folder.path("a.pdf").string()) + " -").output,
            "Never saved");
    }
};

WINDOW_TEST(AuthoringTest)
#include "authoring_test.moc"
