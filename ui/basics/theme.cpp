#include "ui/basics/theme.h"

#include <QApplication>
#include <QFile>
#include <QRegularExpression>
#include <QStyle>
#include <QWidget>

#include <algorithm>
#include <array>

namespace fluxscope {
namespace {

const Ink& inkFor(bool dark)
{
    static const Ink light{0xffffff, 0xf6f7f9, 0xf0f1f4, 0xdfe1e6, 0xb6bac2,
                           0x5d626c, 0x16181d, 0xb3261e, 0xfbe4e2, 0xfff6dc};
    static const Ink night{0x17191e, 0x1e2127, 0x24272e, 0x343841, 0x5c626d,
                           0xa9afba, 0xeceef2, 0xff8f85, 0x472320, 0x3d3519};
    return dark ? night : light;
}

QString styleSheet()
{
    QFile file(":/style.qss");
    file.open(QFile::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());

    // Longer names come before those that they begin with.
    const Ink& colours = ink();
    const std::vector<std::pair<QString, QColor>> names{
        {"$accent", panelColour(0)}, {"$panel1", panelColour(1)},
        {"$panel2", panelColour(2)}, {"$panel3", panelColour(3)},
        {"$paper", colours.paper},   {"$panel", colours.panel},
        {"$chrome", colours.chrome}, {"$rule", colours.rule},
        {"$border", colours.border}, {"$faint", colours.faint},
        {"$text", colours.text},     {"$dangerWash", colours.dangerWash},
        {"$danger", colours.danger}, {"$noteWash", colours.noteWash}};
    for (const auto& [name, colour] : names) {
        sheet.replace(name, colour.name());
    }

    // Qt's own em is a line's height, and can't size a font.
    const QRegularExpression length(R"(([0-9.]+)em\b)");
    for (auto match = length.match(sheet); match.hasMatch(); match = length.match(sheet)) {
        sheet.replace(match.capturedStart(), match.capturedLength(),
                      QString::number(em(match.captured(1).toDouble())) + "px");
    }
    return sheet + QString("* { font-size: %1px; }").arg(em());
}

} // namespace

void applyTheme(int fontPixels, bool dark)
{
    const Ink& colours = inkFor(dark);
    QPalette palette(colours.text, colours.chrome, colours.paper, colours.border, colours.rule,
                     colours.text, colours.paper, colours.paper, colours.paper);
    palette.setColor(QPalette::ButtonText, colours.text);
    palette.setColor(QPalette::Highlight, 0x0072b2);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, colours.border);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(QPalette::Disabled, role, colours.border);
    }
    QApplication::setPalette(palette);

    QFont font = QApplication::font();
    font.setPixelSize(fontPixels);
    QApplication::setFont(font);
    qApp->setStyleSheet(styleSheet());
}

bool isDark()
{
    return QApplication::palette().color(QPalette::Window).lightness() < 128;
}

int fontPixelsFor(const QSize& window)
{
    // 15 pixels at 1600 x 900. A small window is packed more tightly, to keep 13 at 1280 x 720.
    const double fitting = std::min(window.width() / 106.0, window.height() / 59.0);
    return std::clamp(static_cast<int>(std::max(fitting, std::min(1.08 * fitting, 13.0))), 9, 48);
}

int em(double count)
{
    return qRound(count * std::max(QApplication::font().pixelSize(), 1));
}

QFont scaledFont(double factor, bool bold)
{
    QFont font = QApplication::font();
    font.setPixelSize(em(factor));
    font.setBold(bold);
    return font;
}

const Ink& ink()
{
    return inkFor(isDark());
}

QColor panelColour(int panel)
{
    constexpr std::array<QRgb, 4> onLight{0x0072b2, 0xd55e00, 0x009e73, 0xb85c94};
    constexpr std::array<QRgb, 4> onDark{0x3d9fdc, 0xea7b24, 0x16b288, 0xcc79a7};
    return (isDark() ? onDark : onLight).at(panel);
}

Qt::PenStyle panelDash(int panel)
{
    return std::array{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine, Qt::DotLine}.at(panel);
}

void setRole(QWidget* widget, const char* role)
{
    if (widget->property("role") != role) {
        widget->setProperty("role", role);
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

} // namespace fluxscope
