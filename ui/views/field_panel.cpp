#include "ui/views/field_panel.h"

#include "ui/controls/heading.h"
#include "ui/controls/widgets.h"
#include "ui/plots/plot.h"
#include "ui/support/format.h"

#include "ui/theme/theme.h"
#include "ui/views/plane_view.h"
#include "ui/views/ticks.h"
#include "ui/views/volume_view.h"

#include <QLabel>
#include <QPainter>

namespace fluxscope {

FieldPanel::FieldPanel(Kind kind, const QString& id, QWidget* parent)
    : QWidget(parent), m_kind(kind), m_heading(new Heading(1.25, this)),
      m_message(plainLabel("problem"))
{
    if (kind == Kind::Curve) {
        m_view = m_curve = new Plot(this);
    } else if (kind == Kind::Plane) {
        m_view = m_plane = new PlaneView(this);
    } else {
        m_view = m_solid = new VolumeView(this);
    }
    m_view->setObjectName(std::array{"profile", "plane", "solid"}.at(static_cast<int>(kind)) + id);
    m_view->setAccessibleName("Field of panel " + id + ": ");
    m_heading->setObjectName("heading" + id);
    m_message->setObjectName("message" + id);
    m_message->setParent(this);
    m_message->setAlignment(Qt::AlignCenter);
    m_message->hide();
}

QMargins FieldPanel::margins(Kind kind, bool labelsY)
{
    return kind == Kind::Plane ? QMargins(em(labelsY ? 3.6 : 1), em(3.1), em(1), em(2.5))
                               : QMargins(0, em(2.9), em(0.3), kind == Kind::Solid ? em(0.6) : 0);
}

void FieldPanel::setLabelsY(bool labelsY)
{
    m_labelsY = labelsY;
    arrange();
}

void FieldPanel::setAxes(const QRectF& window, int normal)
{
    if (window != m_window || m_axes != planeAxes(normal)) {
        m_window = window;
        m_axes = planeAxes(normal);
        update();
    }
}

void FieldPanel::setMessage(const QString& message)
{
    if (message != m_message->text()) {
        m_message->setText(message);
        m_message->setHidden(message.isEmpty());
        arrange();
    }
}

void FieldPanel::arrange()
{
    const QRect picture = rect().marginsRemoved(margins(m_kind, m_labelsY));
    const int indent =
        m_kind == Kind::Plane ? picture.left() : em(m_kind == Kind::Curve ? 1.5 : 0.5);
    m_heading->setGeometry(indent, 0, width() - indent, m_heading->sizeHint().height());
    m_view->setGeometry({picture.topLeft(), picture.size().expandedTo({1, 1})});
    const int messageWidth =
        std::min(std::max(picture.width() - em(), em(12)), std::min(width(), em(24)));
    m_message->resize(messageWidth, m_message->heightForWidth(messageWidth));
    m_message->move(picture.center() - m_message->rect().center());
    update();
}

void FieldPanel::resizeEvent(QResizeEvent* /*event*/)
{
    arrange();
}

void FieldPanel::mousePressEvent(QMouseEvent* /*event*/)
{
    emit clicked();
}

void FieldPanel::paintEvent(QPaintEvent* /*event*/)
{
    if (m_plane == nullptr) {
        return;
    }
    QPainter painter(this);
    painter.setPen(QPen(ink().text, std::max(1, em(0.07))));
    painter.setFont(scaledFont(0.9));
    const QRect box = m_plane->geometry();
    painter.drawRect(box.adjusted(-1, -1, 0, 0));

    const int bottom = box.bottom() + 1;
    for (const Tick& tick :
         roundTicks({m_window.left(), m_window.right()}, box.width() / (3.6 * em()))) {
        const int x = box.left() + qRound(tick.fraction * (box.width() + 1)) - 1;
        painter.drawLine(x, bottom, x, bottom + em(0.3));
        painter.drawText(QRect(x - em(3), bottom + em(0.35), em(6), em(1.1)), Qt::AlignCenter,
                         tick.label);
    }
    for (const Tick& tick :
         roundTicks({m_window.top(), m_window.bottom()}, box.height() / (3.6 * em()))) {
        const int y = bottom - qRound(tick.fraction * (box.height() + 1));
        painter.drawLine(box.left() - 1, y, box.left() - 1 - em(0.3), y);
        if (m_labelsY) {
            painter.drawText(QRect(0, y - em(), box.left() - em(0.5), em(2)),
                             Qt::AlignRight | Qt::AlignVCenter, tick.label);
        }
    }

    painter.setFont(scaledFont(1));
    painter.drawText(QRect(box.left(), bottom + em(1.3), box.width(), em(1.2)), Qt::AlignCenter,
                     qt(axisNames[m_axes[0]]));
    if (m_labelsY) {
        painter.drawText(QRect(0, box.top(), em(0.8), box.height()), Qt::AlignCenter,
                         qt(axisNames[m_axes[1]]));
    }
}

} // namespace fluxscope
