#include "ui/text/maths_layout.h"

#include <QFontMetricsF>
#include <QPainterPathStroker>

#include <algorithm>

namespace fluxscope {
namespace {

/// Lengths in units of the type size, much as TeX has them.
constexpr double scriptSize = 0.72;
constexpr double fractionSize = 0.88;
constexpr double axisHeight = 0.3;
constexpr double ruleWidth = 0.06;
constexpr double clearance = 0.14;

void addPart(MathsBox& whole, const MathsBox& part, double x, double rise)
{
    whole.outline.addPath(part.outline.translated(x, -rise));
    whole.width = std::max(whole.width, x + part.width);
    whole.ascent = std::max(whole.ascent, part.ascent + rise);
    whole.descent = std::max(whole.descent, part.descent - rise);
}

MathsBox ruleOf(double width, double size)
{
    MathsBox rule{{}, width, ruleWidth * size / 2, ruleWidth * size / 2};
    rule.outline.addRect(0, -rule.ascent, width, ruleWidth * size);
    return rule;
}

/// `room` is left on either side.
MathsBox lettersOf(const Maths& maths, double size, double room)
{
    // Large and then shrunk, since a font's size is a whole number of pixels.
    constexpr int drawnSize = 100;
    QFont font("DejaVu Serif");
    font.setPixelSize(drawnSize);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setItalic(maths.kind == Maths::Kind::Variable);
    const QString text = QString::fromStdString(maths.text);
    QPainterPath path;
    path.addText(room * drawnSize, 0, font, text);
    const double scale = size / drawnSize;
    path = QTransform::fromScale(scale, scale).map(path);
    return {path, scale * QFontMetricsF(font).horizontalAdvance(text) + 2 * room * size,
            std::max(0.0, -path.boundingRect().top()), std::max(0.0, path.boundingRect().bottom())};
}

MathsBox fractionOf(const MathsBox& above, const MathsBox& below, double size)
{
    const double width = std::max(above.width, below.width) + 0.15 * size;
    const double margin = 0.1 * size;
    MathsBox box;
    addPart(box, ruleOf(width, size), margin, axisHeight * size);
    addPart(box, above, margin + (width - above.width) / 2,
            (axisHeight + clearance) * size + above.descent);
    addPart(box, below, margin + (width - below.width) / 2,
            (axisHeight - clearance) * size - below.ascent);
    box.width += margin;
    return box;
}

MathsBox underBar(const MathsBox& part, double size, bool isRoot)
{
    const double top = part.ascent + clearance * size;
    const double hook = isRoot ? 0.6 * size : 0;
    MathsBox box;
    addPart(box, part, hook, 0);
    addPart(box, ruleOf(part.width, size), hook, top);
    if (isRoot) {
        QPainterPath sign({0.05 * size, -0.3 * size});
        sign.lineTo(0.15 * size, -0.36 * size);
        sign.lineTo(0.32 * size, part.descent);
        sign.lineTo(hook, -top);
        QPainterPathStroker pen;
        pen.setWidth(ruleWidth * size);
        box.outline.addPath(pen.createStroke(sign));
    }
    return box;
}

// The reader bounds the depth.
MathsBox boxOf(const Maths& maths, double size, bool isScript)
{
    using enum Maths::Kind;
    std::vector<MathsBox> parts;
    for (const Maths& part : maths.parts) {
        const bool shrinks = maths.kind == Scripts && !parts.empty();
        const double factor = shrinks ? scriptSize : (maths.kind == Fraction ? fractionSize : 1);
        parts.push_back(boxOf(part, factor * size, isScript || shrinks));
    }
    MathsBox box;
    switch (maths.kind) {
    case Row:
        for (const MathsBox& part : parts) {
            addPart(box, part, box.width, 0);
        }
        return box;
    case Scripts:
        addPart(box, parts[0], 0, 0);
        addPart(box, parts[1], parts[0].width, -std::max(0.22 * size, parts[0].descent));
        addPart(box, parts[2], parts[0].width + 0.04 * size,
                std::max(0.42 * size, parts[0].ascent - 0.35 * size));
        return box;
    case Fraction:
        return fractionOf(parts[0], parts[1], size);
    case Root:
    case Bar:
        return underBar(parts[0], size, maths.kind == Root);
    case Operator:
        return lettersOf(maths, size, isScript ? 0 : 0.18);
    default:
        return lettersOf(maths, size, maths.kind == Word ? 0.08 : 0.015);
    }
}

} // namespace

MathsBox layOut(const Maths& maths, double size)
{
    MathsBox box = boxOf(maths, size, false);
    box.outline.setFillRule(Qt::WindingFill);
    return box;
}

} // namespace fluxscope
