#pragma once

#include <QWidget>

#include <array>

class QLabel;

namespace fluxscope {

class Heading;
class PlaneView;
class Plot;
class VolumeView;

/// A heading, and under it one view of a panel's field: a plane within axes, a solid, or a curve.
class FieldPanel : public QWidget {
    Q_OBJECT

public:
    enum class Kind { Curve, Plane, Solid };

    /// `id` ends the object names of its parts.
    FieldPanel(Kind kind, const QString& id, QWidget* parent);

    /// The room around the picture. `labelsY` is whether a plane's y axis has labels.
    static QMargins margins(Kind kind, bool labelsY);
    void setLabelsY(bool labelsY);

    [[nodiscard]] Heading& heading() const { return *m_heading; }
    /// Only the one of its kind exists.
    [[nodiscard]] Plot* curve() const { return m_curve; }
    [[nodiscard]] PlaneView* plane() const { return m_plane; }
    [[nodiscard]] VolumeView* solid() const { return m_solid; }

    /// What a plane's axes show.
    void setAxes(const QRectF& window, int normal);
    /// Over the picture; empty for none.
    void setMessage(const QString& message);

signals:
    void clicked();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void arrange();

    Kind m_kind;
    bool m_labelsY = true;
    QRectF m_window;
    std::array<int, 2> m_axes{0, 1};
    Heading* m_heading;
    Plot* m_curve = nullptr;
    PlaneView* m_plane = nullptr;
    VolumeView* m_solid = nullptr;
    QWidget* m_view = nullptr;
    QLabel* m_message;
};

} // namespace fluxscope
