#include "ui/views/field_panel.h"

#include "ui/controls/heading.h"
#include "ui/controls/widgets.h"
#include "ui/plots/plot.h"
#include "ui/support/format.h"
#include "ui/support/panel_names.h"
#include "ui/theme/theme.h"
#include "ui/views/plane_view.h"
#include "ui/views/ticks.h"

#include <QLabel>
#include <QPainter>

namespace fluxscope {

FieldPanel::FieldPanel(int index, QWidget* parent)
    : QWidget(parent), m_heading(new Heading(1.25, this)), m_plane(new PlaneView(this)),
      m_profile(new Plot(this)), m_message(plainLabel("problem"))
{
    const QString letter = panelLetter(index);
    m_heading->setObjectName("heading" + letter);
    m_plane->setObjectName("plane" + letter);
    m_plane->setAccessibleName("Field of panel " + letter);
    m_profile->setObjectName("profile" + letter);
    m_message->setObjectName("message" + letter);
    m_message->setParent(this);
    m_message->setAlignment(Qt::AlignCenter);
    m_message->hide();
    m_profile->hide();
    connect(m_plane, &PlaneView::hovered, this, &FieldPanel::hovered);
}

QMargins FieldPanel::margins(bool labelsY)
{
    return {em(labelsY ? 3.6 : 1), em(3.1), em(1), em(2.5)};
}

void FieldPanel::setLabelsY(bool labelsY)
{
    m_labelsY = labelsY;
    arrange();
}

void FieldPanel::showPlane(const Picture& picture)
{
    m_plane->setPicture(picture);
    if (m_window != picture.window || m_axes != picture.slice->axes() || m_plane->isHidden()) {
        m_window = picture.window;
        m_axes = picture.slice->axes();
        m_profile->hide();
        m_plane->show();
        arrange();
    }
}

void FieldPanel::showProfile(Chart chart)
{
    m_profile->setChart(std::move(chart));
    if (m_profile->isHidden()) {
        m_plane->hide();
        m_profile->show();
        arrange();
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
    const QRect picture = rect().marginsRemoved(margins(m_labelsY));
    const int headingHeight = m_heading->sizeHint().height();
    m_heading->setGeometry(picture.left(), 0, width() - picture.left(), headingHeight);
    m_plane->setGeometry(picture);
    m_profile->setGeometry(rect().adjusted(0, headingHeight - em(0.2), 0, 0));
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
    if (m_plane->isHidden()) {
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
