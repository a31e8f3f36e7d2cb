#pragma once

#include <QWidget>

class QPushButton;
class QTabBar;

namespace fluxscope {

class Controller;

/// Chooses the plot. No tab is ever shortened: those that the case has no use for are absent, and
/// those that have no room go into a menu. The chosen one always shows.
class PlotTabs : public QWidget {
public:
    explicit PlotTabs(Controller& controller);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    void arrange();

    Controller& m_controller;
    QTabBar* m_bar;
    QPushButton* m_more;
};

} // namespace fluxscope
