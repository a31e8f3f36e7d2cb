#pragma once

#include <QWidget>

#include <functional>
#include <vector>

class QPushButton;
class QTabBar;

namespace fluxscope {

class Controller;
struct Case;

/// Holds a bound tab bar. No tab is ever shortened: those that the case has no use for are absent,
/// and those that have no room go into a menu. The chosen one always shows.
class FittingTabs : public QWidget {
public:
    /// Tabs are known by their index. `firstToGiveWay` lists them all.
    FittingTabs(Controller& controller, QTabBar* bar, std::vector<int> firstToGiveWay,
                std::function<bool(const Case&, int tab)> hasUse);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    void arrange();

    Controller& m_controller;
    QTabBar* m_bar;
    QPushButton* m_more;
    std::vector<int> m_firstToGiveWay;
    std::function<bool(const Case&, int)> m_hasUse;
};

} // namespace fluxscope
