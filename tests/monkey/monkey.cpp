#include "tests/monkey/monkey.h"

#include "engine/cases/lesson.h"
#include "tests/monkey/hands.h"
#include "ui/basics/to_qt.h"
#include "ui/plots/plot_pane.h"
#include "ui/plots/sweep_tab.h"

#include <QFileDialog>
#include <QLoggingCategory>
#include <QMenuBar>
#include <QStandardPaths>

namespace fluxscope::test {
namespace {

const QLoggingCategory& trace()
{
    static const QLoggingCategory category("monkey", QtInfoMsg);
    return category;
}

/// With those of the menus below it, some of which are filled only when they open.
QList<QAction*> entriesOf(const QWidget& menu)
{
    QList<QAction*> entries;
    QList<QAction*> waiting = menu.actions();
    while (!waiting.isEmpty()) {
        QAction* entry = waiting.takeLast();
        if (QMenu* below = QMenu::menuInAction(entry)) {
            emit below->aboutToShow();
            waiting << below->actions();
        } else if (!entry->isSeparator() && entry->isEnabled() && entry->text() != "&Quit") {
            entries << entry;
        }
    }
    return entries;
}

/// Entries that are made from a list count as one.
QString nameOfEntry(const QAction& entry)
{
    const auto* menu = qobject_cast<const QMenu*>(entry.parent());
    const bool isListed =
        menu != nullptr && menu->parent()->inherits("QMenu") && menu->title() != "&Export";
    return "menu: " + (isListed ? menu->title() : entry.text());
}

void closeDialogs(const Window& window)
{
    for (QDialog* dialog : window.findChildren<QDialog*>()) {
        dialog->close();
    }
}

constexpr const char* ownCase = "sliders.toml";
/// No built-in case has that many sliders.
constexpr const char* fourSliders = R"toml(format = 1
grid.cells = [12, 12]
initial.let = ["a = 1", "b = 20", "m = 0.5", "n = 0"]
initial.p = "n + a * exp(-b * ((x - m)^2 + (y - 0.5)^2))"
view.sliders = [{ name = "a", range = [-2, 2] }, { name = "b", range = [0.1, 1000] },
                { name = "m", range = [0, 1] }, { name = "n", range = [0, 1e9] }]
)toml";

} // namespace

void Monkey::tour(Window& window)
{
    const auto use = [&](std::initializer_list<const char*> controls) {
        for (const char* control : controls) {
            QWidget& widget = window.reach(control);
            QVERIFY2(widget.isVisible() && widget.isEnabled(), control);
            m_controls << nameOfControl(widget);
            m_chooser.count(nameOfControl(widget));
            qCDebug(trace) << "uses" << control;
            useAtRandom(widget, m_chooser);
            keepSmall(window);
        }
    };
    const auto useFormOf = [&](const char* control) {
        for (int n = 0; n < 8; ++n) {
            useAControl(*window.find(control).parentWidget(), true);
            keepSmall(window);
        }
    };
    window.open("compare-splits");
    use({"tracers", "wipe", "wipeShare", "wipeDivider", "integrator"});
    window.open("rossby-adjustment");
    window.click("problemSection");
    use({"systemConstants", "systemRows", "systemTemplate"});
    window.open("oblique-step");
    window.click("boundariesSection");
    use({"sideFormulas0", "side0"});
    useFormOf("boundariesSection");
    window.open("cfl-limit");
    window.lesson().goTo(static_cast<int>(window.lesson().whole().steps.size()) - 2);
    window.lesson().setEditing(true);
    window.click("stepMore");
    use({"takeSolution", "taskChange", "taskGoals", "addPointer"});
    useFormOf("taskGoals");
    use({"addStep", "stepList"});
    window.fields().setFocus();
    window.press(Qt::Key_G);
    use({"gallerySearch"});
    useFormOf("gallerySearch");
    closeDialogs(window);
    exportPages(window); // last, since a question may follow
}

void Monkey::exportPages(const Window& window)
{
    for (QAction* entry : entriesOf(*window.menuBar())) {
        if (entry->text().contains("Live Web Page")) {
            m_controls << nameOfEntry(*entry);
            m_chooser.count(nameOfEntry(*entry));
            entry->trigger();
            if (auto* files = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
                answer(*files);
            }
        }
    }
}

void Monkey::greet(Window& window)
{
    const QDir data(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
    QVERIFY(data.mkpath("."));
    for (const QString& path : {data.filePath("unsaved-a.toml"), m_folder.filePath(ownCase)}) {
        QFile file(path);
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(fourSliders);
    }
    window.remember();
}

void Monkey::act(Window& window)
{
    QWidget* dialog = QApplication::activeModalWidget();
    const int choice = m_chooser.below(100);
    if (auto* files = qobject_cast<QFileDialog*>(dialog)) {
        answer(*files);
    } else if (dialog != nullptr && choice < 15) {
        dialog->close();
    } else if (dialog != nullptr) {
        useAControl(*dialog);
    } else if (choice < 2) {
        openSomething(window);
    } else if (choice < 14) {
        pressAKey(window);
    } else if (choice < 16) {
        chooseFromAMenu(window);
    } else if (choice < 17) {
        exportSomething(window);
    } else if (choice < 21) {
        closeDialogs(window);
    } else if (choice < 24) {
        useAtRandom(window.find(choice < 22 ? "equation" : "method"), m_chooser);
    } else if (choice < 25) {
        trySweep(window);
    } else {
        useAControl(window);
    }
    keepSmall(window);
    // Some actions come in a burst, as they do when the machine is slower than its user.
    if (dialog != nullptr || m_chooser.onceIn(4)) {
        QTest::qWait(0);
    }
}

void Monkey::tidyUp(Window& window)
{
    QTest::qWait(300); // for a formula that was just typed
    closeDialogs(window);
    window.resetLayout();
    for (QWidget* other : QApplication::topLevelWidgets()) {
        other->setVisible(other == &window);
    }
    window.activateWindow();
}

bool Monkey::hasRun(std::string_view name) const
{
    return m_ran.contains(qt(name));
}

QStringList Monkey::controls(bool used) const
{
    QStringList names = m_controls.values();
    names.removeIf([&](const QString& name) { return m_chooser.hasChosen(name) != used; });
    names.sort();
    return names;
}

void Monkey::openSomething(Window& window)
{
    QStringList names{m_folder.filePath(ownCase)};
    for (const auto list : {builtInCases(), builtInLessons()}) {
        for (const BuiltInCase& entry : list) {
            names << qt(entry.name);
        }
    }
    const QString name = names[m_chooser.onceIn(12) ? 0 : m_chooser.rarest(names)];
    qCDebug(trace) << "opens" << name;
    window.open(name);
    // A lesson's task is its last step but one, which chance alone would seldom reach.
    if (window.lesson().step() != nullptr && m_chooser.onceIn(2)) {
        qCDebug(trace) << "turns to its task";
        window.lesson().goTo(static_cast<int>(window.lesson().whole().steps.size()) - 2);
    }
}

void Monkey::pressAKey(Window& window)
{
    const Qt::Key key = m_chooser.oneOf(QList{Qt::Key_Space, Qt::Key_S, Qt::Key_S, Qt::Key_R,
                                              Qt::Key_Backspace, Qt::Key_PageDown, Qt::Key_PageDown,
                                              Qt::Key_PageUp, Qt::Key_Z, Qt::Key_T, Qt::Key_F});
    qCDebug(trace) << "presses" << key;
    window.fields().setFocus();
    QTest::keyClick(window.windowHandle(), key,
                    key == Qt::Key_Z ? Qt::ControlModifier : Qt::NoModifier);
}

void Monkey::chooseFromAMenu(const Window& window)
{
    const QList<QAction*> entries = entriesOf(*window.menuBar());
    QStringList names;
    for (const QAction* entry : entries) {
        names << nameOfEntry(*entry);
        m_controls << names.last();
    }
    QAction* entry = entries[m_chooser.rarest(names)];
    qCDebug(trace) << "chooses" << entry->text();
    entry->trigger();
}

void Monkey::exportSomething(Window& window)
{
    qCDebug(trace) << "exports";
    const std::string folder = m_folder.path().toStdString();
    window.save(folder + "/case.toml");
    const Document document = loadDocument(folder + "/case.toml");
    const LessonStep* step = window.lesson().step();
    const Case saved =
        step != nullptr
            ? std::get<Lesson>(document).steps.at(window.lesson().place().step).start.setup
            : std::get<CaseDocument>(document).loaded.setup;
    const Case shown = step != nullptr ? step->start.setup : window.controller().wholeCase();
    if (step == nullptr || !step->isTextAlone()) {
        QCOMPARE(saved.events, shown.events);
        QCOMPARE(saved.panel(0), shown.panel(0));
    }
    if (m_chooser.onceIn(2)) {
        window.exporter().saveFigure(
            window.figureSource(), m_chooser.oneOf(paneNames).value,
            FigureFormat::of(m_chooser.oneOf(presetNames).value).withPixels({640, 360}),
            folder + m_chooser.oneOf(std::array{"/figure.pdf", "/figure.svg", "/figure.png"}));
        return;
    }
    if (m_chooser.onceIn(4)) {
        window.exporter().savePage(CaseDocument{{window.controller().wholeCase()}},
                                   folder + "/page.html");
        return;
    }
    m_chooser.onceIn(2) ? window.exporter().saveState(folder + "/state.npy")
                        : window.exporter().saveRun(folder, 2);
}

void Monkey::useAControl(const QWidget& root, bool isRarest)
{
    QList<QWidget*> widgets;
    QStringList names;
    for (QWidget* widget : controlsOf(root)) {
        const QString name = nameOfControl(*widget);
        if (!widget->window()->inherits("QFileDialog")) {
            m_controls << name;
        }
        if (widget->isVisible() && widget->isEnabled()) {
            widgets << widget;
            names << name;
        }
    }
    if (!widgets.isEmpty()) {
        const int chosen = isRarest ? m_chooser.rarest(names) : m_chooser.fairly(names);
        qCDebug(trace) << "uses" << names[chosen];
        useAtRandom(*widgets[chosen], m_chooser);
    }
}

/// Its controls are in sight for one plot of many, so chance alone would often miss them.
void Monkey::trySweep(Window& window)
{
    qCDebug(trace) << "turns to the sweep";
    window.controller().edit([](Case& setup) { setup.view.plot = PlotKind::Sweep; });
    for (int n = 0; n < 6; ++n) {
        useAControl(window.plots().sweeps());
    }
}

/// It opens what it has saved, and saves under a few names, so that some exist already.
void Monkey::answer(QFileDialog& dialog)
{
    QStringList names{"a", "b"};
    if (dialog.fileMode() == QFileDialog::Directory) {
        names = {"."};
    } else if (dialog.acceptMode() == QFileDialog::AcceptOpen) {
        names = QDir(m_folder.path()).entryList(QDir::Files);
    }
    if (!names.isEmpty() && !m_chooser.onceIn(4)) {
        const QString name = m_chooser.oneOf(names);
        qCDebug(trace) << "answers with" << name;
        emit dialog.fileSelected(m_folder.filePath(name));
    }
    dialog.close();
}

/// Large grids would only make it wait.
void Monkey::keepSmall(Window& window)
{
    const Case& setup = window.controller().setup();
    for (int panel = 0; panel < setup.panelCount(); ++panel) {
        m_ran << qt(setup.equation.type().name) << qt(setup.panel(panel).scheme.method->name);
        if (setup.panel(panel).grid.cellCount() > 600) {
            window.controller().edit([](Case& edited) {
                std::fill_n(edited.grid.cells.begin(), edited.grid.dimension,
                            edited.grid.dimension < 3 ? 12 : 5);
                for (Comparison& other : edited.compare) {
                    other.cells.reset();
                }
            });
        }
    }
}

} // namespace fluxscope::test
