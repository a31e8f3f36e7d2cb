#include "ui/views/vtk_widget.h"

#include "ui/basics/theme.h"
#include "ui/views/vtk_canvas.h"

#include <QPainter>

#include <vtkNew.h>
#include <vtkRenderer.h>

namespace fluxscope {
namespace {

constexpr const char* driverProblem = "The graphics driver could not draw this field. Start "
                                      "Fluxscope with LIBGL_ALWAYS_SOFTWARE=1 to do without it.";

} // namespace

struct VtkWidget::Vtk {
    std::shared_ptr<VtkCanvas> canvas = VtkCanvas::shared();
    vtkNew<vtkRenderer> renderer;
};

VtkWidget::VtkWidget(QWidget* parent) : QWidget(parent), m_vtk(std::make_unique<Vtk>())
{
    setAttribute(Qt::WA_OpaquePaintEvent);
    m_vtk->renderer->SetBackgroundAlpha(1);
}

VtkWidget::~VtkWidget()
{
    m_vtk->canvas->release(m_vtk->renderer);
}

vtkRenderer* VtkWidget::renderer() const
{
    return m_vtk->renderer;
}

void VtkWidget::redraw()
{
    m_isStale = true;
    update();
}

bool VtkWidget::event(QEvent* event)
{
    // The scene has the theme's colours, and lines as thick as its type.
    if (event->type() == QEvent::StyleChange || event->type() == QEvent::PaletteChange ||
        event->type() == QEvent::FontChange) {
        redraw();
    }
    return QWidget::event(event);
}

void VtkWidget::paintEvent(QPaintEvent* /*event*/)
{
    if (const QSize target = size() * devicePixelRatioF();
        std::exchange(m_isStale, false) || target != m_frame.size()) {
        m_problem = drawFrame(target);
        emit frameDone();
    }
    QPainter painter(this);
    if (m_problem.isEmpty()) {
        painter.drawImage(rect(), m_frame);
    } else {
        painter.fillRect(rect(), ink().paper);
    }
}

QString VtkWidget::drawFrame(const QSize& target)
{
    if (target != m_frame.size()) {
        m_frame = QImage(target, QImage::Format_RGB32);
    }
    if (target.isEmpty()) {
        return {};
    }
    const int mostPixels = m_vtk->canvas->mostPixels();
    const int longerSide = std::max(target.width(), target.height());
    if (mostPixels == 0 || m_frame.isNull()) {
        return driverProblem;
    }
    if (longerSide > mostPixels) {
        return QString("This field is %1 pixels across, and the graphics driver draws %2 at most. "
                       "Choose a smaller size.")
            .arg(longerSide)
            .arg(mostPixels);
    }
    const bool smooth =
        target.width() * target.height() <= mostSmoothedPixels() && 2 * longerSide <= mostPixels;
    const QColor paper = ink().paper;
    m_vtk->renderer->SetBackground(paper.redF(), paper.greenF(), paper.blueF());
    prepareScene(devicePixelRatioF() * (smooth ? 2 : 1));
    return m_vtk->canvas->draw(m_vtk->renderer, smooth, m_frame) ? QString() : driverProblem;
}

} // namespace fluxscope
