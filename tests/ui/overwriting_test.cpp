// Nothing that is cancelled, refused or mistyped may cost the user a file.

#include "tests/support/folder.h"
#include "tests/support/window_fixture.h"
#include "ui/basics/file_dialogs.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSignalSpy>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

const QByteArray smallCase = "grid.cells = [4]\ninitial.p = 'sin(2*pi*x)'\n";
const QByteArray failingCase = "# Unfinished\ngrid.cells = [5]\ninitial.p = 'sqrt(x - 2)'\n";
/// Setting it up takes seconds, and the tests cancel it in the same turn of the event loop.
const QByteArray largeCase =
    "# Large\ngrid.cells = [70, 70, 70]\ninitial.p = 'exp(sin(x) * cos(y * z))'\n";

void openPaused(Window& window, const std::filesystem::path& path)
{
    window.open(QString(path.c_str()));
    window.controller().setPlaying(false);
}

/// Types a name into the dialog that is open, and presses Save.
void enterName(const QWidget& parent, const std::filesystem::path& path)
{
    auto* dialog = parent.findChild<QFileDialog*>();
    dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path.c_str());
    static_cast<QDialog*>(dialog)->accept();
    QCoreApplication::sendPostedEvents();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

} // namespace

class OverwritingTest : public QObject {
    Q_OBJECT

private slots:
    void saveGoesToTheRunningCasesFileAfterALoadThatNeverEnded_data()
    {
        QTest::addColumn<QByteArray>("other");
        QTest::addColumn<bool>("editsMeanwhile");
        QTest::newRow("cancelled") << largeCase << false;
        QTest::newRow("edited and cancelled") << largeCase << true;
        QTest::newRow("refused") << failingCase << false;
        QTest::newRow("edited and refused") << failingCase << true;
    }
    void saveGoesToTheRunningCasesFileAfterALoadThatNeverEnded()
    {
        QFETCH(const QByteArray, other);
        QFETCH(const bool, editsMeanwhile);
        const Folder folder;
        folder.write("running.toml", smallCase);
        folder.write("other.toml", other);
        Window window("advection-1d");
        openPaused(window, folder.path("running.toml"));
        window.settle();
        window.type("cfl", "0.11");

        openPaused(window, folder.path("other.toml"));
        if (editsMeanwhile) {
            window.controller().edit([](Case& setup) { setup.scheme.cfl = 0.05; });
        }
        if (other == largeCase) {
            window.controller().cancel();
        }
        window.settle();
        QCOMPARE(window.windowTitle(), "running.toml (edited) – Fluxscope");
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(folder.read("other.toml"), other);
        QCOMPARE(caseOf(folder.path("running.toml").c_str()).scheme.cfl, 0.11);
    }

    void anUndoThatFailsLeavesTheRunningCaseWithItsFile()
    {
        const Folder folder;
        const QByteArray fromState =
            "grid.cells = [4]\nequation.kind = 'advection'\nequation.velocity = [1]\n"
            "initial.file = 'start.npy'\n";
        folder.write("running.toml", smallCase);
        folder.write("earlier.toml", fromState);
        Window window("advection-1d", "grid.cells=[4]");
        window.exporter().saveState(folder.path("start.npy"));
        for (const char* name : {"earlier.toml", "running.toml"}) {
            window.settle();
            openPaused(window, folder.path(name));
        }
        window.settle();
        QVERIFY(remove(folder.path("start.npy")));
        window.press(Qt::Key_Z, Qt::ControlModifier);
        CHECK_CONTAINS(window.text("problem"), "start.npy");
        QCOMPARE(window.editLog().path(), folder.path("running.toml"));
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(folder.read("earlier.toml"), fromState);
    }

    void aCancelledStateIsNotSavedInTheNextOnesName()
    {
        const Folder folder;
        Window window("advection-1d");
        window.exporter().saveState(folder.path("first.npy"));
        window.exporter().cancel();
        window.exporter().saveState(folder.path("second.npy"));
        window.settle();
        QCOMPARE(namesIn(folder.path()), "second.npy");
        QCOMPARE(window.text("saved"), "Saved second.npy.");
    }

    void aStateThatIsCancelledWhileItIsWrittenIsNotSaved()
    {
        const Folder folder;
        folder.write("state.npy", "earlier");
        Window window("advection-1d");
        window.exporter().saveState(folder.path("state.npy"));
        // States arrive in the order asked, so the writing has begun when this one does.
        bool begun = false;
        window.controller().fetchState(&window, [&](const auto&) { begun = true; });
        while (!begun) {
            QCoreApplication::sendPostedEvents(&window.controller());
        }
        window.exporter().cancel();
        window.settle();
        QCOMPARE(folder.read("state.npy"), "earlier");
        QCOMPARE(namesIn(folder.path()), "state.npy");
    }

    void cancelledPicturesAndRunsChangeNothing()
    {
        const Folder folder;
        Window window("advection-1d");
        window.exporter().saveRun(folder.path(), 3);
        window.settle();
        const QString names = namesIn(folder.path());
        const QByteArray history = folder.read("history.csv");
        const QSignalSpy finished(&window.exporter(), &Exporter::finished);

        window.exporter().savePicture(window.grab().toImage(), folder.path("picture.png"));
        window.exporter().cancel();
        connect(&window.exporter(), &Exporter::progressed, &window,
                [&](const QString&, double done) {
                    if (done > 0) {
                        window.exporter().cancel();
                    }
                });
        window.exporter().saveRun(folder.path(), 7);
        window.settle();
        QCOMPARE(namesIn(folder.path()), names);
        QCOMPARE(folder.read("history.csv"), history);
        QCOMPARE(finished.size(), 0);
    }

    void aNameGetsASuffixUnlessItHasAFittingOne()
    {
        const Folder folder;
        QWidget parent;
        std::filesystem::path chosen;
        const auto choose = [&](const QString& name) {
            chosen.clear();
            askWhereToSave(&parent, "Movies (*.mp4 *.gif)", "vortex", "mp4",
                           [&](const auto& path) { chosen = path.filename(); });
            enterName(parent, folder.path(name));
            return QString(chosen.c_str());
        };
        QCOMPARE(choose("plain"), "plain.mp4");
        QCOMPARE(choose("cfl0.3"), "cfl0.3.mp4");
        QCOMPARE(choose("cfl0.3.GIF"), "cfl0.3.GIF");

        folder.write("cfl0.3.mp4", "earlier");
        for (const auto answer : {QMessageBox::No, QMessageBox::Yes}) {
            QCOMPARE(choose("cfl0.3"), "");
            const auto* question = parent.findChild<QMessageBox*>();
            QVERIFY(question != nullptr);
            CHECK_CONTAINS(question->text(), "cfl0.3.mp4 already exists");
            question->button(answer)->click();
            QCoreApplication::sendPostedEvents();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QCOMPARE(chosen, answer == QMessageBox::Yes ? "cfl0.3.mp4" : "");
        }
    }
};

WINDOW_TEST(OverwritingTest)
#include "overwriting_test.moc"
