#pragma once

#include "engine/live/snapshot.h"
#include "ui/controller/gesture.h"
#include "ui/views/field_panel.h"

namespace fluxscope {

class ColourBar;
class ColourMap;
class Controller;
class StabilityMonitor;
class Tools;

/// The panels' fields, as large as they fit, with the colour bar and the cursor that they share.
class FieldArea : public QWidget {
    Q_OBJECT

public:
    FieldArea(Controller& controller, const StabilityMonitor& stability, Tools& tools,
              QWidget* parent = nullptr);

    [[nodiscard]] QSize minimumSizeHint() const override { return {200, 160}; }

signals:
    /// The values under the cursor in all panels; empty when it leaves.
    void cursorTextChanged(const QString& text);

protected:
    bool event(QEvent* event) override;

private:
    /// The tiles are the panels, or for three slices each panel's three in turn. A panel's
    /// prediction follows it, with as many tiles. An overlay is one tile.
    struct Tiling {
        FieldPanel::Kind kind = FieldPanel::Kind::Plane;
        int panels = 1;
        /// Width over height, for each of a panel's tiles.
        std::vector<double> aspects{1};
        bool hasPredictions = false;

        [[nodiscard]] int perPanel() const
        {
            return static_cast<int>(aspects.size()) * (hasPredictions ? 2 : 1);
        }
        [[nodiscard]] bool isPrediction(int tile) const
        {
            return tile % perPanel() >= std::ssize(aspects);
        }

        bool operator==(const Tiling&) const = default;
    };

    static Tiling tilingOf(const Case& setup);
    void retile(const Tiling& tiling);
    FieldPanel* makeTile(int index);
    void refresh();
    void showTile(const Snapshot& whole, int index, const ColourMap& colours);
    void showOverlay(const Snapshot& snapshot, const Interval& range);
    /// That the panel's CFL number is above its limit, or nothing.
    [[nodiscard]] QString warningFor(const PanelSnapshot& panel) const;
    void showCursor();
    void showExtremes();
    void showWait();
    [[nodiscard]] int labelRoom() const;
    [[nodiscard]] int headRoom() const;
    [[nodiscard]] bool showsCurves() const;
    void arrange();
    void placeTiles(int headRoom);

    Controller& m_controller;
    const StabilityMonitor& m_stability;
    Tools& m_tools;
    Tiling m_tiling;
    std::vector<FieldPanel*> m_tiles;
    ColourBar* m_colourBar;
    /// Over fields that are out of date.
    QLabel* m_waitNote;
    /// What the tiles were last arranged for.
    int m_labelRoom = 0;
    int m_headRoom = 0;
    std::optional<Gesture> m_cursor;
};

} // namespace fluxscope
