#pragma once

#include "engine/cases/lesson.h"

#include <QWidget>

class QDockWidget;
class QSplitter;

namespace fluxscope {

/// The middle of the window. Usually it has the header and the fields above the plots, and the
/// analysis is in its dock. A lesson's step may put any of the three panes side by side under the
/// header.
class PaneStage : public QWidget {
public:
    PaneStage(QWidget* header, QWidget* fields, QWidget* plots, QDockWidget* analysisDock);

    /// Without a staging, it goes back to the layout before the first.
    void direct(const std::optional<Staging>& staging);
    [[nodiscard]] bool isDirected() const { return m_staging.has_value(); }
    /// Gives each pane its share of the room.
    void fit();
    [[nodiscard]] QSplitter& splitter() const { return *m_splitter; }

private:
    [[nodiscard]] QWidget* widgetOf(Pane pane) const;
    void placeHeaderIn(QWidget* host);

    QWidget* m_header;
    QSplitter* m_splitter;
    std::array<QWidget*, 3> m_panes;
    QDockWidget* m_dock;
    std::optional<Staging> m_staging;
    QByteArray m_usualState;
    bool m_wasDockShown = true;
};

} // namespace fluxscope
