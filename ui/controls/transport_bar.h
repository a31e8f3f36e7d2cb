#pragma once

#include <QToolBar>

class QComboBox;
class QMenu;

namespace fluxscope {

class Controller;
class NumberField;
class Slider;

struct TransportActions {
    QAction* play;
    QAction* step;
    QAction* reset;
    QAction* leaveMode;
    QAction* present;
    QMenu* exports;
};

/// The bar along the top: the case, Play, Step and Reset, the timeline and the pace.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    TransportBar(Controller& controller, const TransportActions& actions, QWidget* parent);

    /// With only what moves the time, and the way out of presenting.
    void setBare(bool bare);

signals:
    /// The name of a built-in case.
    void caseChosen(const QString& name);

private:
    void addCaseChoice();
    QAction* addButton(QAction* action, const QString& id);
    void addTimeline();
    void addPaceChoice();
    void showTime();

    Controller& m_controller;
    Slider* m_timeline;
    NumberField* m_time;
    /// The time at the timeline's right end. It stays put while the handle is held.
    double m_horizon = 1;
    bool m_logarithmic = false;
};

} // namespace fluxscope
