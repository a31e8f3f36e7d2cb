#include "ui/export/svg_writer.h"

#include <QBuffer>
#include <QPaintEngine>
#include <QPainterPath>
#include <QRegularExpression>

namespace fluxscope {
namespace {

QString svgNumber(double value)
{
    return QString::number(value, 'g', 6);
}

QString attribute(const QString& name, const QString& value)
{
    return " " + name + "=\"" + value.toHtmlEscaped() + "\"";
}

QString attribute(const QString& name, double value)
{
    return attribute(name, svgNumber(value));
}

QString paintAttributes(const QString& name, const QColor& colour)
{
    return attribute(name, colour.name()) +
           (colour.alpha() < 255 ? attribute(name + "-opacity", colour.alphaF()) : "");
}

QString pathData(const QPainterPath& path)
{
    QString data;
    for (int n = 0; n < path.elementCount(); ++n) {
        const QPainterPath::Element part = path.elementAt(n);
        data += QString("MLC ").at(part.type) + svgNumber(part.x) + " " + svgNumber(part.y);
    }
    return attribute("d", data);
}

QString strokeAttributes(const QPen& pen)
{
    if (pen.style() == Qt::NoPen) {
        return {};
    }
    const double width = pen.widthF() > 0 ? pen.widthF() : 1;
    QString text = paintAttributes("stroke", pen.color()) + attribute("stroke-width", width);
    if (pen.capStyle() != Qt::FlatCap) {
        text += attribute("stroke-linecap", pen.capStyle() == Qt::RoundCap ? "round" : "square");
    }
    if (pen.joinStyle() == Qt::RoundJoin || pen.joinStyle() == Qt::BevelJoin) {
        text += attribute("stroke-linejoin", pen.joinStyle() == Qt::RoundJoin ? "round" : "bevel");
    }
    QStringList dashes;
    for (const double length : pen.dashPattern()) {
        dashes << svgNumber(length * width);
    }
    return text + (dashes.empty() ? "" : attribute("stroke-dasharray", dashes.join(' ')));
}

} // namespace

/// QPainter turns what it lacks, such as a patterned brush, into images.
class SvgWriter::Engine : public QPaintEngine {
public:
    Engine()
        : QPaintEngine(PrimitiveTransform | PixmapTransform | PainterPaths | AlphaBlend |
                       Antialiasing | ConstantOpacity)
    {
    }

    [[nodiscard]] const QString& body() const { return m_body; }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    [[nodiscard]] Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}

    void drawPath(const QPainterPath& path) override { addShape(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override
    {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode) {
            path.closeSubpath();
        }
        addShape(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    void drawTextItem(const QPointF& at, const QTextItem& item) override
    {
        const QFont font = item.font();
        // XML has no way to write these.
        static const QRegularExpression unwritable(R"([\x00-\x1f\x{fffe}\x{ffff}])");
        add("<text" + attribute("x", at.x()) + attribute("y", at.y()) +
            attribute("font-family", "'" + QFontInfo(font).family() + "', Verdana, sans-serif") +
            attribute("font-size", QFontInfo(font).pixelSize()) +
            (font.bold() ? attribute("font-weight", "bold") : "") +
            (font.italic() ? attribute("font-style", "italic") : "") +
            attribute("textLength", item.width()) +
            paintAttributes("fill", painter()->pen().color()) + ">" +
            item.text().remove(unwritable).toHtmlEscaped() + "</text>");
    }

    void drawPixmap(const QRectF& box, const QPixmap& pixmap, const QRectF& part) override
    {
        drawImage(box, pixmap.toImage(), part, {});
    }

    void drawImage(const QRectF& box, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags /*flags*/) override
    {
        QBuffer png;
        image.copy(part.toRect()).save(&png, "PNG");
        add("<image" + attribute("x", box.x()) + attribute("y", box.y()) +
            attribute("width", box.width()) + attribute("height", box.height()) +
            attribute("preserveAspectRatio", "none") +
            attribute("xlink:href", "data:image/png;base64," + png.data().toBase64()) + "/>");
    }

private:
    void addShape(const QPainterPath& path, const QBrush& brush)
    {
        add("<path" + pathData(path) + strokeAttributes(painter()->pen()) +
            (brush.style() == Qt::NoBrush ? attribute("fill", "none")
                                          : paintAttributes("fill", brush.color())) +
            (path.fillRule() == Qt::OddEvenFill ? attribute("fill-rule", "evenodd") : "") + "/>");
    }

    /// In a group with the painter's transform and clip, which neighbours share.
    void add(const QString& element)
    {
        const QTransform t = painter()->deviceTransform();
        const QString clip = painter()->hasClipping() ? pathData(t.map(painter()->clipPath())) : "";
        const QString transform = attribute(
            "transform", QString("matrix(%1 %2 %3 %4 %5 %6)")
                             .arg(svgNumber(t.m11()), svgNumber(t.m12()), svgNumber(t.m21()),
                                  svgNumber(t.m22()), svgNumber(t.dx()), svgNumber(t.dy())));
        const QString closing = "</g></g>\n";
        if (std::exchange(m_group, clip + transform) == clip + transform) {
            m_body.chop(closing.size());
        } else if (clip.isEmpty()) {
            m_body += "<g><g" + transform + ">\n";
        } else {
            const QString id = "clip" + QString::number(++m_clipCount);
            m_body += "<clipPath" + attribute("id", id) + "><path" + clip + "/></clipPath><g" +
                      attribute("clip-path", "url(#" + id + ")") + "><g" + transform + ">\n";
        }
        m_body += element + "\n" + closing;
    }

    QString m_body;
    QString m_group;
    int m_clipCount = 0;
};

SvgWriter::SvgWriter(const QSize& size, const QSizeF& millimetres)
    : m_engine(std::make_unique<Engine>()), m_size(size), m_millimetres(millimetres)
{
}

SvgWriter::~SvgWriter() = default;

QByteArray SvgWriter::document() const
{
    return (R"(<?xml version="1.0" encoding="UTF-8"?>)"
            "\n"
            R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")" +
            attribute("xml:space", "preserve") +
            attribute("width", svgNumber(m_millimetres.width()) + "mm") +
            attribute("height", svgNumber(m_millimetres.height()) + "mm") +
            attribute("viewBox", QString("0 0 %1 %2").arg(m_size.width()).arg(m_size.height())) +
            ">\n" + m_engine->body() + "</svg>\n")
        .toUtf8();
}

QPaintEngine* SvgWriter::paintEngine() const
{
    return m_engine.get();
}

int SvgWriter::metric(PaintDeviceMetric which) const
{
    switch (which) {
    case PdmWidth:
        return m_size.width();
    case PdmHeight:
        return m_size.height();
    case PdmWidthMM:
        return qRound(m_millimetres.width());
    case PdmHeightMM:
        return qRound(m_millimetres.height());
    case PdmDepth:
        return 32;
    case PdmDevicePixelRatio:
        return 1;
    case PdmDevicePixelRatioScaled:
        return qRound(devicePixelRatioFScale());
    default: // the resolutions, which are the screen's so that type keeps its size
        return QImage(1, 1, QImage::Format_Mono).logicalDpiX();
    }
}

} // namespace fluxscope
