#include "ui/window/main_window.h"

#include "ui/analysis/analysis_pane.h"
#include "ui/analysis/cell_dialog.h"
#include "ui/controls/data_editor.h"
#include "ui/controls/sections.h"
#include "ui/controls/transport_bar.h"
#include "ui/controls/widgets.h"
#include "ui/plots/plot_pane.h"
#include "ui/support/format.h"
#include "ui/theme/theme.h"
#include "ui/views/field_area.h"
#include "ui/window/about.h"
#include "ui/window/notice_bar.h"
#include "ui/window/status_line.h"

#include <QAbstractButton>
#include <QApplication>
#include <QBoxLayout>
#include <QDockWidget>
#include <QFileDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QMenuBar>
#include <QScrollArea>
#include <QSplitter>

namespace fluxscope {
namespace {

QWidget* makeControlPane(Controller& controller, const StabilityMonitor& stability, Tools& tools)
{
    auto* pane = new QWidget;
    pane->setObjectName("controlPane");
    auto* layout = new QVBoxLayout(pane);
    layout->addWidget(makeSchemeSection(controller, stability));
    layout->addWidget(makeGridSection(controller));
    layout->addWidget(makeViewSection(controller));
    layout->addWidget(makeDetailSection(controller));
    layout->addWidget(new DataEditor(controller));
    layout->addWidget(makeToolSection(controller, tools));
    layout->addStretch();
    pane->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* scroll = new QScrollArea;
    scroll->setObjectName("controlScroll");
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(pane);
    return scroll;
}

TransportActions addTransportActions(QMenu* menu, Controller& controller)
{
    const auto add = [&](const QString& text, const QKeySequence& key, const QString& toolTip,
                         auto slot) {
        QAction* action = menu->addAction(text, key, &controller, slot);
        action->setToolTip(toolTip + " (" + key.toString(QKeySequence::NativeText) + ")");
        return action;
    };
    const TransportActions actions{
        add("&Play or Pause", Qt::Key_Space, "Plays or pauses all panels",
            [&controller] { controller.setPlaying(!controller.isPlaying()); }),
        add("&Step", Qt::Key_S, "Takes one time step", &Controller::step),
        add("&Reset", Qt::Key_R, "Goes back to t = 0, and keeps the schemes", &Controller::reset),
        add("&Back to the Case", Qt::Key_Backspace,
            "Leaves the launched mode for the case before it", &Controller::leaveMode)};
    actions.leaveMode->setIconText("← Back");
    const auto showPlaying = [=](bool playing) {
        actions.play->setIconText(playing ? "❚❚ Pause" : "▶ Play");
    };
    showPlaying(false);
    QObject::connect(&controller, &Controller::playingChanged, menu, showPlaying);
    QObject::connect(&controller, &Controller::setupChanged, menu, [=, &controller] {
        actions.leaveMode->setEnabled(controller.hasLaunchedMode());
    });
    return actions;
}

} // namespace

MainWindow::MainWindow()
    : m_stability(m_controller), m_tools(m_controller),
      m_fields(new FieldArea(m_controller, m_stability, m_tools)),
      m_plots(new PlotPane(m_controller)), m_analysis(new AnalysisPane(m_controller, m_stability))
{
    setCentralWidget(makeCentre());
    m_controlDock = addDock("Controls", makeControlPane(m_controller, m_stability, m_tools),
                            Qt::LeftDockWidgetArea);
    m_analysisDock = addDock("Analysis", m_analysis, Qt::RightDockWidgetArea);
    addMenus();
    auto* status = new StatusLine(m_controller, this);
    setStatusBar(status);
    connect(m_fields, &FieldArea::cursorTextChanged, status, &StatusLine::setCursorText);
    connect(&m_controller, &Controller::setupChanged, this, [this](const Case& setup) {
        setWindowTitle(qt(setup.title).simplified().replace("[*]", "[*][*]") + " – Fluxscope");
        if ((setup.view.theme == Theme::Dark) != isDark()) {
            updateTheme();
        }
    });

    // A new style sheet takes a while, so it waits until the window's edge has come to rest.
    m_fitTimer.setSingleShot(true);
    m_fitTimer.setInterval(120);
    connect(&m_fitTimer, &QTimer::timeout, this, &MainWindow::fitToSize);
    setMinimumSize(800, 500);
    m_fields->setFocus();
}

/// The panes refer to the controller, so they go before it does.
MainWindow::~MainWindow()
{
    m_controller.blockSignals(true);
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly)) {
        delete child;
    }
}

bool MainWindow::isSettled() const
{
    return m_controller.isIdle() && !m_stability.isBusy() && !m_analysis->isBusy() &&
           m_plots->isSettled() && !m_fitTimer.isActive();
}

QWidget* MainWindow::makeCentre()
{
    QLabel* description = plainLabel();
    description->setObjectName("description");
    description->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* problem = new NoticeBar("problem");
    auto* notes = new NoticeBar("note");
    connect(&m_controller, &Controller::setupChanged, description,
            [description](const Case& setup) {
                description->setText(qt(setup.description).simplified().left(400));
                description->setHidden(setup.description.empty());
            });
    connect(&m_controller, &Controller::problemFound, problem, &NoticeBar::setText);
    connect(&m_controller, &Controller::notesChanged, notes,
            [notes](const QStringList& texts) { notes->setText(texts.join("\n")); });

    auto* upper = new QWidget;
    auto* layout = new QVBoxLayout(upper);
    layout->setContentsMargins(12, 6, 8, 2);
    layout->setSpacing(4);
    layout->addWidget(description);
    layout->addWidget(problem);
    layout->addWidget(notes);
    layout->addWidget(m_fields, 1);

    m_splitter = new QSplitter(Qt::Vertical);
    m_splitter->addWidget(upper);
    m_splitter->addWidget(m_plots);
    m_splitter->setCollapsible(0, false);
    return m_splitter;
}

QDockWidget* MainWindow::addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(title.toLower() + "Dock");
    dock->setWidget(content);
    // In its place it needs no title, but afloat it is held by one.
    auto* noTitle = new QWidget(dock);
    dock->setTitleBarWidget(noTitle);
    connect(dock, &QDockWidget::topLevelChanged, this,
            [=](bool afloat) { dock->setTitleBarWidget(afloat ? nullptr : noTitle); });
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::addMenus()
{
    QMenu* file = menuBar()->addMenu("&File");
    file->addAction("&Open…", QKeySequence::Open, this, [this] {
        auto* dialog =
            new QFileDialog(this, "Open a case", {}, "Case files (*.toml);;All files (*)");
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setFileMode(QFileDialog::ExistingFile);
        connect(dialog, &QFileDialog::fileSelected, &m_controller,
                qOverload<const QString&>(&Controller::open));
        dialog->open();
    });
    file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

    QMenu* view = menuBar()->addMenu("&View");
    for (QDockWidget* dock : {m_controlDock, m_analysisDock}) {
        view->addAction(dock->toggleViewAction());
        QAction* detach =
            view->addAction("Detach " + dock->windowTitle(), dock, &QDockWidget::setFloating);
        detach->setObjectName(dock->objectName() + "Detach");
        detach->setCheckable(true);
        connect(dock, &QDockWidget::topLevelChanged, detach, &QAction::setChecked);
    }
    view->addSeparator();
    QAction* dark = view->addAction("&Dark Theme", Qt::Key_D, this, [this](bool on) {
        m_controller.edit(
            [on](Case& setup) { setup.view.theme = on ? Theme::Dark : Theme::Light; });
    });
    dark->setCheckable(true);
    connect(&m_controller, &Controller::setupChanged, dark,
            [dark](const Case& setup) { dark->setChecked(setup.view.theme == Theme::Dark); });
    view->addAction("&Inside a Cell", Qt::Key_I, this, [this] { showCellDialog(this); });
    view->addSeparator();
    view->addAction("&Full Screen", Qt::Key_F11, this,
                    [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });

    QMenu* simulation = menuBar()->addMenu("&Simulation");
    addToolBar(new TransportBar(m_controller, addTransportActions(simulation, m_controller), this));

    menuBar()->addMenu("&Help")->addAction("&About Fluxscope", this, [this] { showAbout(this); });
}

bool MainWindow::event(QEvent* event)
{
    if (event->type() == QEvent::Resize) {
        if (isVisible()) {
            m_fitTimer.start();
        } else {
            fitToSize();
        }
    }
    // Space plays and pauses, except on a button that was reached by the keyboard.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        qobject_cast<QAbstractButton*>(focusWidget()) != nullptr &&
        testAttribute(Qt::WA_KeyboardFocusChange)) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::updateTheme()
{
    applyTheme(fontPixelsFor(size()), m_controller.setup().view.theme == Theme::Dark);
}

void MainWindow::fitToSize()
{
    if (fontPixelsFor(size()) != em()) {
        updateTheme();
    }
    resizeDocks({m_controlDock, m_analysisDock}, {em(18), std::max(em(23), width() / 4)},
                Qt::Horizontal);
    m_splitter->setSizes({66 * height(), 34 * height()});
}

} // namespace fluxscope
