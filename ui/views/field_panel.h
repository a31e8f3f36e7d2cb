#pragma once

#include "ui/plots/chart.h"
#include "ui/views/picture.h"

#include <QWidget>

class QLabel;

namespace fluxscope {

class Heading;
class PlaneView;
class Plot;

/// One panel: its heading, and its field within axes, or as a curve in 1-D.
class FieldPanel : public QWidget {
    Q_OBJECT

public:
    FieldPanel(int index, QWidget* parent);

    /// The room around a plane's picture. Only the first column's y axis has labels.
    static QMargins margins(bool labelsY);
    void setLabelsY(bool labelsY);

    [[nodiscard]] Heading& heading() const { return *m_heading; }
    void showPlane(const Picture& picture);
    void showProfile(Chart chart);
    /// Over the picture; empty for none.
    void setMessage(const QString& message);

signals:
    void hovered(std::optional<QPointF> point);
    void clicked();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void arrange();

    bool m_labelsY = true;
    QRectF m_window;
    std::array<int, 2> m_axes{0, 1};
    Heading* m_heading;
    PlaneView* m_plane;
    Plot* m_profile;
    QLabel* m_message;
};

} // namespace fluxscope
