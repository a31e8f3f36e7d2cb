#pragma once

#include "engine/live/snapshot.h"
#include "ui/charts/chart.h"
#include "ui/views/axes.h"
#include "ui/views/flat_view.h"

namespace fluxscope {

/// One panel's field in 1-D: its curves over the reference, and over a line at each tick.
class ProfileView : public FlatView {
    Q_OBJECT

public:
    explicit ProfileView(QWidget* parent);
    ~ProfileView() override;
    ProfileView(const ProfileView&) = delete;
    ProfileView& operator=(const ProfileView&) = delete;

    /// `range` holds the values that the unzoomed picture has room for.
    void setProfile(const std::shared_ptr<const Snapshot>& snapshot, int panel,
                    const Interval& range);
    /// All that is drawn.
    [[nodiscard]] const Chart& chart() const { return m_chart; }
    [[nodiscard]] const Axes& axes() const { return m_axes; }

protected:
    void prepareScene(double pixelRatio) override;
    void paintAnnotations(QPainter& painter, const Annotations& annotations) const override;

    /// Curves are cheap to draw, and show a stepped edge sooner than colours do.
    [[nodiscard]] int mostSmoothedPixels() const override { return 1920 * 1080; }
    void resizeEvent(QResizeEvent* event) override;

private:
    void makeChart();
    void paintExcursions(QPainter& painter) const;
    void paintKey(QPainter& painter) const;

    struct Layer;
    std::vector<std::unique_ptr<Layer>> m_layers;
    std::shared_ptr<const Snapshot> m_snapshot;
    int m_panel = 0;
    Interval m_range;
    Chart m_chart;
    Axes m_axes;
};

} // namespace fluxscope
