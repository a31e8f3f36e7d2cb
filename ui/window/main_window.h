#pragma once

#include "ui/analysis/stability_monitor.h"
#include "ui/views/tools.h"
#include "ui/window/controller.h"

#include <QMainWindow>
#include <QTimer>

class QSplitter;

namespace fluxscope {

class AnalysisPane;
class FieldArea;
class PlotPane;

/// Lays out the panes and the menus.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Controller& controller() { return m_controller; }
    [[nodiscard]] PlotPane& plots() const { return *m_plots; }

    /// Paused, with nothing left to compute or to draw.
    [[nodiscard]] bool isSettled() const;

protected:
    bool event(QEvent* event) override;

private:
    QWidget* makeCentre();
    QDockWidget* addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area);
    void addMenus();
    void fitToSize();
    void updateTheme();

    Controller m_controller;
    StabilityMonitor m_stability;
    Tools m_tools;
    FieldArea* m_fields;
    PlotPane* m_plots;
    AnalysisPane* m_analysis;
    QSplitter* m_splitter = nullptr;
    QDockWidget* m_controlDock = nullptr;
    QDockWidget* m_analysisDock = nullptr;
    QTimer m_fitTimer;
};

} // namespace fluxscope
