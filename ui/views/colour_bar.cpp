#include "ui/views/colour_bar.h"

#include "ui/theme/theme.h"
#include "ui/views/ticks.h"

#include <QPainter>

namespace fluxscope {

int ColourBar::headroom()
{
    return em(1.8);
}

int ColourBar::footroom()
{
    return em(0.6);
}

void ColourBar::setScale(const ColourMap& colours, const QString& title)
{
    if (colours != m_colours || title != m_title) {
        m_colours = colours;
        m_title = title;
        update();
    }
}

QSize ColourBar::sizeHint() const
{
    // Room for "−0.05" at least, so that the pictures keep their size when the range changes.
    const int widest = std::max(em(2.6), widestLabel(m_colours.range()));
    return {
        std::max(em(1.5) + widest, QFontMetrics(scaledFont(1.05)).horizontalAdvance(m_title) + 2),
        em(10)};
}

void ColourBar::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const QRect bar(0, headroom(), em(0.9), height() - headroom() - footroom());
    for (int row = 0; row < bar.height(); ++row) {
        painter.fillRect(bar.left(), bar.bottom() - row, bar.width(), 1,
                         QColor(m_colours.atFraction((row + 0.5) / bar.height())));
    }
    painter.setPen(QPen(ink().text, std::max(1, em(0.07))));
    painter.drawRect(bar.adjusted(0, -1, 0, 0));
    painter.setFont(scaledFont(1.05));
    painter.drawText(QRect(0, 0, width(), em(1.3)), Qt::AlignLeft | Qt::AlignVCenter, m_title);

    painter.setFont(tickFont());
    for (const Tick& tick : uprightTicks(m_colours.range(), bar.height())) {
        const int y = bar.bottom() - qRound(tick.fraction * bar.height()) + 1;
        painter.drawLine(bar.right() + 1, y, bar.right() + em(0.3), y);
        painter.drawText(QRect(bar.right() + em(0.5), y - em(), width(), em(2)), Qt::AlignVCenter,
                         tick.label);
    }
}

} // namespace fluxscope
