#include "ui/basics/heading.h"

#include "ui/basics/panel_names.h"
#include "ui/basics/theme.h"

#include <QPainter>

namespace fluxscope {

Heading::Heading(double size, QWidget* parent) : QWidget(parent), m_size(size)
{
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void Heading::setTexts(int panel, const QString& name, const QString& detail, bool alarming)
{
    const QString title = panelLetter(panel) + "  " + name;
    if (title != m_title || detail != m_detail || alarming != m_alarming) {
        m_panel = panel;
        m_title = title;
        m_detail = detail;
        m_alarming = alarming;
        setAccessibleName(title);
        setAccessibleDescription(detail);
        setToolTip(title + "\n" + detail);
        update();
    }
}

QSize Heading::sizeHint() const
{
    return {em(10), em(1.25 * m_size + 1.3)};
}

void Heading::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const auto draw = [&](const QString& text, const QRect& box, double size, bool bold) {
        const double fitting =
            1.0 * box.width() / (1 + QFontMetrics(scaledFont(size, bold)).horizontalAdvance(text));
        painter.setFont(scaledFont(size * std::clamp(fitting - 0.04, 0.75, 1.0), bold));
        painter.drawText(box, Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(text, Qt::ElideRight, box.width()));
    };
    const int split = em(1.25 * m_size);
    painter.setPen(panelColour(m_panel));
    draw(m_title, {0, 0, width(), split}, m_size, true);
    painter.setPen(m_alarming ? ink().danger : ink().faint);
    draw(m_detail, {0, split, width(), height() - split}, m_size > 1 ? 1 : 0.93, false);
}

} // namespace fluxscope
