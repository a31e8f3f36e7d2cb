#include "tests/support/window_fixture.h"
#include "ui/basics/theme.h"
#include "ui/lessons/gallery.h"
#include "ui/lessons/lesson_pane.h"

#include <QListWidget>
#include <QMenuBar>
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
        QVERIFY(text.toPlainText().endsWith("from 50 cells to 100?"));
        window.press(Qt::Key_PageDown);
        window.settle();
        CHECK_CONTAINS(text.toPlainText(), "Only by 5.1.");
        QCOMPARE(window.now().time, 0.1);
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
        window.choose("lessonSteps", "4/4  In two dimensions  ·  How Active Flux works");
        QVERIFY(window.pixels("fields") != first);
        window.choose("lessonSteps", "2/4  Add point values  ·  How Active Flux works");
        QCOMPARE(window.pixels("fields"), first);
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
                window.settle();
                QCOMPARE(*window.now().setup, lesson.steps[step].start.setup);
                QCOMPARE(window.text("problem") + window.text("note"), "");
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
        window.open("upwind-and-rusanov");
        window.press(Qt::Key_F5);
        QVERIFY(window.isFullScreen() && em() > usual && !window.menuBar()->isVisible());
        QVERIFY(!window.find("controlsDock").isVisible() &&
                !window.find("analysisDock").isVisible());
        const auto has = [&](const char* name) {
            return window.find("presentBar").findChild<QWidget*>(name) != nullptr;
        };
        QVERIFY(has("field") && !has("split0"));
        window.lesson().goTo(3);
        QVERIFY(!has("field") && has("split0") && window.find("analysisDock").isVisible());
        window.press(Qt::Key_Space);
        QVERIFY(!window.controller().isPlaying());
        QTest::mouseClick(window.find("presentBar").findChild<QWidget*>("split2"), Qt::LeftButton);
        QCOMPARE(window.controller().setup().panel(1).scheme.split, Split::central());

        window.press(Qt::Key_Escape);
        QVERIFY(!window.isFullScreen() && window.find("controlsDock").isVisible() &&
                window.menuBar()->isVisible());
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
        emit text.anchorClicked(QUrl("method.md#the-jump"));
        QCOMPARE(pages.currentItem()->text(), "The method");
        QTRY_COMPARE(text.cursorForPosition({5, 10}).block().text(), "The jump");
    }

    void theGalleryDrawsItsThumbnailsAndOpensAnEntry()
    {
        Window window("advection-1d");
        window.press(Qt::Key_G);
        QTRY_VERIFY_WITH_TIMEOUT(!window.find<Gallery>("gallery").isBusy(), 120'000);
        for (const char* name : {"galleryLessons", "galleryCases"}) {
            const auto& list = window.find<QListWidget>(name);
            for (int row = 0; row < list.count(); ++row) {
                const QImage thumbnail = list.item(row)->icon().pixmap(60).toImage();
                QImage flat = thumbnail;
                flat.fill(thumbnail.pixel(0, 0));
                QVERIFY2(thumbnail != flat, qPrintable(list.item(row)->text()));
            }
        }
        auto& cases = window.find<QListWidget>("galleryCases");
        window.click("galleryCases", cases.visualItemRect(cases.item(0)).center());
        QCOMPARE(window.controller().setup(), caseOf("compare-splits"));
    }
};

WINDOW_TEST(TeachingTest)
#include "teaching_test.moc"
