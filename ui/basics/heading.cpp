#include "ui/basics/heading.h"

#include "ui/basics/panel_names.h"
#include "ui/basics/theme.h"

#include <QPainter>

namespace fluxscope {
namespace {

/// The type size of a name on two lines, from its size on one.
double wrappedSize(double size)
{
    return std::max(0.84 * size, 0.93);
}

int titleWidth(const QString& text, double size)
{
    return QFontMetrics(scaledFont(size, true)).horizontalAdvance(text);
}

/// Broken after the last comma that leaves both lines short enough, or else at the space that
/// leaves them most even.
QStringList inTwoLines(const QString& title, double size, int width)
{
    QStringList best{title};
    int bestWidth = titleWidth(title, size);
    const bool fits = bestWidth < width;
    for (qsizetype at = title.size() - 1; !fits && at > title.indexOf("  ") + 1; --at) {
        if (title[at] != ' ') {
            continue;
        }
        const QStringList lines{title.left(at), title.mid(at + 1)};
        const int wider = std::max(titleWidth(lines[0], size), titleWidth(lines[1], size));
        if (title[at - 1] == ',' && wider < width) {
            return lines;
        }
        if (wider < bestWidth) {
            best = lines;
            bestWidth = wider;
        }
    }
    return best;
}

} // namespace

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
        updateGeometry();
        update();
    }
}

int Heading::extraHeight(int width) const
{
    const double size = wrappedSize(m_size);
    return titleWidth(m_title, size) < width ? 0 : em(2.4 * size - 1.25 * m_size);
}

int Heading::plainHeight() const
{
    return em(1.25 * m_size + 1.3);
}

QSize Heading::sizeHint() const
{
    return {em(10), plainHeight() + extraHeight(width())};
}

void Heading::resizeEvent(QResizeEvent* /*event*/)
{
    updateGeometry();
}

void Heading::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const auto draw = [&](const QString& text, const QRect& box, double size, bool bold) {
        const double fitting =
            1.0 * box.width() / (1 + QFontMetrics(scaledFont(size, bold)).horizontalAdvance(text));
        painter.setFont(
            scaledFont(size * (fitting >= 1 ? 1 : std::max(fitting - 0.04, 0.75)), bold));
        painter.drawText(box, Qt::AlignVCenter | Qt::TextDontClip,
                         painter.fontMetrics().elidedText(text, Qt::ElideRight, box.width()));
    };
    const int split = em(1.25 * m_size) + height() - plainHeight();
    painter.setPen(panelColour(m_panel));
    if (height() > plainHeight()) {
        const QStringList lines = inTwoLines(m_title, wrappedSize(m_size), width());
        for (int n = 0; n < lines.size(); ++n) {
            const int top = split - static_cast<int>(lines.size() - n) * (split / 2);
            draw(lines[n], {0, top, width(), split / 2}, wrappedSize(m_size), true);
        }
    } else {
        draw(m_title, {0, 0, width(), split}, m_size, true);
    }
    painter.setPen(m_alarming ? ink().danger : ink().faint);
    draw(m_detail, {0, split, width(), height() - split}, m_size > 1 ? 1 : 0.93, false);
}

} // namespace fluxscope
