#include "ui/charts/callouts.h"

#include "ui/basics/theme.h"
#include "ui/basics/to_qt.h"
#include "ui/charts/pens.h"

#include <QPainter>
#include <QPainterPath>

namespace fluxscope {

std::vector<CalloutPlace> paintCallouts(QPainter& painter, const std::vector<Callout>& callouts,
                                        LabelPlacer placer)
{
    const double radius = em(0.5);
    for (const Callout& callout : callouts) {
        placer.avoid(PlaneRect::from(callout.at, {}).grownBy(radius));
    }
    std::vector<CalloutPlace> places;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaledFont(1.05, true));
    for (const Callout& callout : callouts) {
        const QColor colour = colourOf(callout.owner);
        const int flags = Qt::AlignCenter | Qt::TextWordWrap;
        const int widest = std::min(em(13), qRound(placer.bounds().width()) - em(1.2));
        const QSize size = QFontMetrics(painter.font())
                               .boundingRect(0, 0, widest, 0, flags, qt(callout.text))
                               .size()
                               .grownBy({em(0.45), em(0.2), em(0.45), em(0.2)});
        const QRectF box = qt(placer.placeAround(fromQt(size), callout.at, em(1.5)));
        places.push_back({qt(callout.at), callout.text.empty() ? QRectF() : box});

        const QLineF leader = qt(leaderTo(fromQt(box), callout.at));
        QPainterPath path;
        path.addEllipse(qt(callout.at), radius, radius);
        if (leader.length() > radius && !callout.text.empty()) {
            path.moveTo(leader.pointAt(radius / leader.length()));
            path.lineTo(leader.p2());
        }
        // The paper's colour round the line keeps it clear of any field.
        painter.strokePath(path, QPen(ink().paper, em() / 3.4));
        painter.strokePath(path, QPen(colour, em() / 7.0));
        if (!callout.text.empty()) {
            painter.setPen(QPen(colour, em() / 9.0));
            painter.setBrush(ink().paper);
            painter.drawRoundedRect(box, em(0.3), em(0.3));
            painter.setPen(ink().text);
            painter.drawText(box.adjusted(em(0.35), 0, -em(0.35), 0), flags | Qt::TextDontClip,
                             qt(callout.text));
        }
    }
    painter.restore();
    return places;
}

} // namespace fluxscope
