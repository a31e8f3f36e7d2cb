#include "tests/support/window_fixture.h"
#include "ui/basics/theme.h"
#include "ui/lessons/gallery.h"
#include "ui/lessons/lesson_pane.h"
#include "ui/plots/plot_pane.h"
#include "ui/plots/sweep_tab.h"
#include "ui/text/lesson_text.h"
#include "ui/views/field_panel.h"

#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QPushButton>
#include <QTemporaryFile>
#include <QTextBlock>
#include <QTextBrowser>
#include <QToolBar>

using namespace fluxscope;
using namespace fluxscope::test;

class TeachingTest : public QObject {
    Q_OBJECT

private slots:
    void aQuestionWaitsUntilItIsRevealed()
    {
        Window window("vortex");
        window.open("order-of-accuracy");
        window.settle();
        const auto& text = window.find<QTextBrowser>("lessonText");
        QCOMPARE(window.now().time, 0.0);
        QCOMPARE(window.windowTitle(),
                 QString::fromStdString(window.now().setup->title) + " – Fluxscope");
        const auto& answer = window.find<LessonText>("lessonAnswer");
        QVERIFY(text.toPlainText().endsWith("will the error fall?") && answer.isCovered());
        window.press(Qt::Key_PageDown);
        QVERIFY(window.controller().isPlaying() && answer.isCovered());
        window.settle();
        QVERIFY(!answer.isCovered());
        CHECK_CONTAINS(answer.toPlainText(), "By almost two");
        QCOMPARE(window.now().time, 1.0);
    }

    void aQuestionsSweepBeginsWithReveal()
    {
        Window window("vortex");
        window.lesson().start(
            parseLesson("title = 'Order'\n[[step]]\ntitle = 'Guess'\ncase = 'advection-1d'\n"
                        "set = ['view.plot=convergence', 'time.end=0.1']\nshow = ['plot']\n"
                        "text = 'Which slope?'\nanswer = 'Three.'\n",
                        "order.toml", {}),
            0);
        window.settle();
        QCOMPARE(window.chart("sweepPlot").message, "The runs begin with Reveal.");
        QVERIFY(!window.find("sweepRun").isEnabled());
        window.press(Qt::Key_PageDown);
        window.settle();
        QVERIFY(window.find("sweepRun").isEnabled());
        QCOMPARE(window.chart("sweepPlot").message, "");
    }

    void nothingSaysUnstableBeforeRevealAndNextSkipsToTheAnswer()
    {
        Window window("vortex");
        window.lesson().start(builtInLesson("write-a-scheme").value(), 1);
        window.settle();
        const auto heading = [&] {
            return qobject_cast<FieldPanel*>(window.find("profileA").parent())
                ->heading()
                .accessibleDescription();
        };
        QVERIFY(!heading().contains("stable") && !window.find("cfl").isVisible());
        QVERIFY(!window.find("lessonUnfold").isEnabled());
        window.press(Qt::Key_PageDown);
        window.press(Qt::Key_PageDown);
        QCOMPARE(window.lesson().place().step, 1);
        QVERIFY(!window.find<LessonText>("lessonAnswer").isCovered());
        CHECK_CONTAINS(heading(), "no stable time step");
    }

    void aStepLooksTheSameHoweverItIsReached()
    {
        Window window("vortex");
        window.open("active-flux");
        window.press(Qt::Key_Right);
        const QImage first = window.pixels("fields");
        window.click("finer");
        window.click("lessonNext");
        window.press(Qt::Key_PageUp);
        QCOMPARE(window.pixels("fields"), first);
        const auto goTo = [&](int step) {
            QMenu* steps = window.find<QPushButton>("lessonSteps").menu();
            emit steps->aboutToShow();
            steps->actions().at(step)->trigger();
            window.settle();
        };
        goTo(5);
        QCOMPARE(window.text("lessonHeading"), "In two dimensions");
        QVERIFY(window.pixels("fields") != first);
        goTo(1);
        QCOMPARE(window.pixels("fields"), first);
    }

    void aStepHasItsLayoutBeforeItIsFirstPainted()
    {
        Window window("vortex");
        window.open("active-flux");
        for (const int step : {1, 4, 0, 5, 1}) {
            window.lesson().goTo(step);
            const QSize atOnce = window.fields().size();
            // A step without a duration never plays, so nobody need wait for it to end.
            QCOMPARE(window.controller().isPlaying(), step == 4);
            window.controller().setPlaying(false);
            window.settle();
            QCOMPARE(window.pixels("fields").size(), atOnce);
        }
    }

    void everyStepOfEveryLessonOpens()
    {
        Window window("advection-1d");
        for (const auto& [name, text] : builtInLessons()) {
            window.open(name.data());
            const Lesson lesson = parseLesson(std::string(text), "");
            for (int step = 0; step < std::ssize(lesson.steps); ++step) {
                window.lesson().goTo(step);
                window.controller().setPlaying(false);
                window.plots().sweeps().cancel();
                window.settle();
                QCOMPARE(*window.now().setup, lesson.steps[step].start.setup);
                QCOMPARE(window.text("problem"), "");
                // One lesson is about what a note warns of, and so may a task be.
                QVERIFY2(window.text("note").isEmpty() || name == "shock-speed" ||
                             lesson.steps[step].task.isSet(),
                         name.data());
            }
        }
    }

    void aLessonsTextLoadsNothingAndRunsNoMarkup()
    {
        QTemporaryFile picture;
        QImage red(200, 60, QImage::Format_RGB32);
        red.fill(Qt::red);
        QVERIFY(picture.open() && red.save(picture.fileName(), "PNG"));
        const QString text = QString("<b>raw</b> ![a](%1) ![b](file://%1)").arg(picture.fileName());
        Window window("advection-1d");
        window.open(parseLesson(
            "[[step]]\ncase = 'advection-1d'\ntime = 0\ntext = '" + text.toStdString() + "'", ""));
        window.settle();
        CHECK_CONTAINS(window.find<QTextBrowser>("lessonText").toPlainText(), "<b>raw</b>");
        QVERIFY(window.find("lessonText").height() < 40);
    }

    void presentingKeepsOnlyWhatTheStepNeeds()
    {
        Window window("vortex");
        const int usual = em();
        window.open(parseLesson(
            "[[step]]\ncase = 'compare-splits'\ntime = 0\nshow = 'fields'\n"
            "controls = 'field'\n[[step]]\nshow = ['fields', 'plot']\ncontrols = 'split'",
            ""));
        window.press(Qt::Key_F5);
        QVERIFY(window.isFullScreen() && em() > usual && !window.menuBar()->isVisible());
        for (const char* name : {"controlsDock", "analysisPane", "historyPlot", "case", "export"}) {
            QVERIFY2(!window.find(name).isVisible(), name);
        }
        const auto has = [&](const char* name) { return window.find(name).isVisible(); };
        QVERIFY(has("field") && !has("split0") && !has("finer"));
        window.lesson().goTo(1);
        QVERIFY(!has("field") && has("split0A") && has("split0B") && !has("cflB"));
        QVERIFY(has("historyPlot") && !has("plotOptions"));
        window.press(Qt::Key_Space);
        QVERIFY(!window.controller().isPlaying());
        window.click("split2B");
        QCOMPARE(window.controller().setup().panel(1).scheme.split, Split::central());

        window.press(Qt::Key_Escape);
        QVERIFY(!window.isFullScreen() && has("cflB") && window.menuBar()->isVisible());
    }

    void aStepChoosesItsPanesAndLeavingBringsTheUsualOnesBack()
    {
        Window window("vortex", "", {1280, 720});
        const QRect fields = window.boxOf("fields");
        const QRect analysis = window.boxOf("analysisPane");
        window.open(parseLesson("[[step]]\ncase = 'vortex'\ntime = 0\n"
                                "show = ['analysis', 'fields']\nlarge = 'analysis'\n"
                                "[[step]]\ntime = 0\ncontrols = 'analysis'",
                                ""));
        window.settle();
        QVERIFY(!window.find("historyPlot").isVisible());
        QVERIFY(window.boxOf("analysisPane").right() < window.boxOf("fields").left());
        QVERIFY(window.boxOf("analysisPane").width() > 1.5 * window.boxOf("fields").width());

        // A step that doesn't choose, as in lessons of the first release.
        window.click("lessonNext");
        QVERIFY(window.find("analysisDock").isVisible());
        QVERIFY(window.boxOf("historyPlot").bottom() < window.boxOf("analysisPane").top());
        window.click("lessonClose");
        QCOMPARE(window.boxOf("fields"), fields);
        QCOMPARE(window.boxOf("analysisPane"), analysis);
    }

    void aPointerReadsItsValueAndGoesWhenItIsNoLongerTrue()
    {
        Window window("vortex");
        window.lesson().start(std::get<Lesson>(loadDocument("eigenvalue-plots")), 2);
        window.settle();
        const auto texts = [](const std::vector<Callout>& callouts) {
            QStringList all;
            std::ranges::transform(callouts, std::back_inserter(all),
                                   [](const Callout& callout) { return qt(callout.text); });
            return all.join("; ");
        };
        QCOMPARE(texts(window.chart("analysisPlot1").callouts),
                 "the wave: ×0.996; the mismatch: ×0.48");
        window.type("cfl", "0.1");
        CHECK_CONTAINS(texts(window.chart("analysisPlot1").callouts), "the wave: ×0.999");

        window.open(parseLesson("[[step]]\ncase = 'advection-1d'\ntime = 1\nanswer = 'a'\n"
                                "set = ['compare=[]', 'scheme.method=finite-volume', "
                                "'scheme.integrator=euler', 'scheme.cfl=0.5']\n"
                                "point = [{ at = [0.5, 1], text = 'should be here' }, { at = 0.5, "
                                "text = 'only {} high' }]",
                                ""));
        window.settle();
        const auto marks = [&] {
            return texts(qobject_cast<FieldPanel*>(window.find("profileA").parent())->callouts());
        };
        QCOMPARE(marks(), "");
        window.type("time", "1");
        QCOMPARE(marks(), "should be here; only 0.53 high");
        window.click("split1");
        QCOMPARE(marks(), "only 0.53 high");
    }

    void aFormulaIsTypeset()
    {
        Window window("advection-1d");
        const auto pictureOf = [&](const std::string& text) {
            window.open(parseLesson(
                "[[step]]\ncase = 'advection-1d'\ntime = 0\ntext = '" + text + "'", ""));
            window.settle();
            return window.pixels("lessonText");
        };
        const QImage fraction = pictureOf(R"($\frac{a}{b_x}$)");
        QVERIFY(!window.find<QTextBrowser>("lessonText").toPlainText().contains("frac"));
        QVERIFY(fraction != pictureOf(R"($\frac{b}{a_x}$)"));
        QVERIFY(fraction.height() > 1.2 * pictureOf("$a$").height());
        QVERIFY(pictureOf(R"($\sqrt[3]{x}$)") != pictureOf(R"($\sqrt{x}$)"));
        QCOMPARE(pictureOf(R"(\(\left. a \right.\))"), pictureOf("$a$"));
        QVERIFY(pictureOf("a $$b$$ c").height() > 2 * pictureOf("a $b$ c").height());
        QCOMPARE(pictureOf(R"(a \[b\] c)"), pictureOf("a $$b$$ c"));
        pictureOf(R"($\nonsense$ &#xE000;7&#xE000;)");
        CHECK_CONTAINS(window.text("note"), R"(\nonsense is not known)");
    }

    void f1OpensTheManualAndItsLinksLeadToTheirPages()
    {
        Window window("advection-1d");
        window.press(Qt::Key_F1);
        auto& pages = window.find<QListWidget>("manualPages");
        auto& text = window.find<QTextBrowser>("manualText");
        QVERIFY(text.isVisible());
        for (int row = 0; row < pages.count(); ++row) {
            window.click("manualPages", pages.visualItemRect(pages.item(row)).center());
            QVERIFY(text.toPlainText().size() > 1000);
            QVERIFY(text.toPlainText().startsWith(pages.item(row)->text()));
        }
        emit text.anchorClicked(QUrl("method.md#spectral-propagation"));
        QCOMPARE(pages.currentItem()->text(), "The method");
        QTRY_COMPARE(text.cursorForPosition({5, 10}).block().text(), "Spectral propagation");
    }

    void theGalleryDrawsItsThumbnailsAndOpensAnEntry()
    {
        Window window("advection-1d");
        window.press(Qt::Key_G);
        QTRY_VERIFY_WITH_TIMEOUT(!window.find<Gallery>("gallery").isBusy(), 120'000);
        auto& list = window.find<QListWidget>("galleryEntries");
        QList<int> headings;
        for (int row = 0; row < list.count(); ++row) {
            const QImage thumbnail = list.item(row)->icon().pixmap(60).toImage();
            if (list.item(row)->flags() == Qt::NoItemFlags) {
                headings << row;
                continue;
            }
            QImage flat = thumbnail;
            flat.fill(thumbnail.pixel(0, 0));
            QVERIFY2(thumbnail != flat, qPrintable(list.item(row)->text()));
        }
        QCOMPARE(headings.size(), 7);
        QCOMPARE(list.item(0)->text(), "1  What numerical diffusion is");
        const QListWidgetItem* first = list.item(headings.back() + 1);
        list.scrollToItem(first);
        window.click("galleryEntries", list.visualItemRect(first).center());
        QCOMPARE(window.controller().setup(), caseOf("compare-splits"));

        window.press(Qt::Key_G);
        window.type("gallerySearch", "hugoniot");
        QCOMPARE(window.lesson().whole().name, "shock-speed");
    }
};

WINDOW_TEST(TeachingTest)
#include "teaching_test.moc"
