#pragma once

#include <QImage>
#include <QWidget>

#include <memory>

class vtkRenderer;

namespace fluxscope {

/// Shows one VTK renderer in a Qt 6 widget. (Debian builds VTK's own widget on Qt 5.)
/// It keeps its last frame, so painting over it or uncovering it costs no rendering.
class VtkWidget : public QWidget {
    Q_OBJECT

public:
    explicit VtkWidget(QWidget* parent);
    ~VtkWidget() override;
    VtkWidget(const VtkWidget&) = delete;
    VtkWidget& operator=(const VtkWidget&) = delete;

    /// Why the last frame could not be drawn; empty if it was.
    [[nodiscard]] const QString& problem() const { return m_problem; }

signals:
    /// After each frame, also one that failed. The window is still being painted.
    void frameDone();

protected:
    [[nodiscard]] vtkRenderer* renderer() const;

    /// Brings the scene up to date just before it is drawn, so that skipped frames cost nothing.
    /// `pixelRatio` is the number of rendered pixels along one of the widget's.
    virtual void prepareScene(double pixelRatio) = 0;

    /// A picture of at most this many pixels is drawn at twice its size, and shrunk to smooth its
    /// edges.
    [[nodiscard]] virtual int mostSmoothedPixels() const { return 800 * 800; }

    /// Asks for a new frame, where update() would show the last one again.
    void redraw();

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    /// Returns the problem, if there is one.
    QString drawFrame(const QSize& target);

    struct Vtk;
    std::unique_ptr<Vtk> m_vtk;
    QImage m_frame;
    bool m_isStale = true;
    QString m_problem;
};

} // namespace fluxscope
