#include "ui/text/lesson_html.h"

#include "ui/basics/format.h"
#include "ui/text/lesson_document.h"

#include <QTextBlock>
#include <QTextList>

namespace fluxscope {
namespace {

QString inTag(const QString& tag, const QString& html)
{
    return "<" + tag + ">" + html + "</" + tag.section(' ', 0, 0) + ">";
}

// The reader bounds the depth.
QString mathMl(const Maths& maths)
{
    using enum Maths::Kind;
    QString inner = qt(maths.text).toHtmlEscaped();
    for (const Maths& part : maths.parts) {
        inner += maths.kind == Scripts && part.isEmpty() && &part != maths.parts.data()
                     ? ""
                     : mathMl(part);
    }
    switch (maths.kind) {
    case Row:
        return inTag("mrow", inner);
    case Variable:
        return inTag("mi", inner);
    case Number:
        return inTag("mn", inner);
    case Word:
        return inTag("mtext class=word", inner.replace(' ', "&nbsp;"));
    case Operator:
        return inTag("mo", inner);
    case Sign:
    case Space:
        return inTag("mi mathvariant=normal", inner);
    case Scripts:
        if (maths.parts[1].isEmpty()) {
            return inTag(maths.parts[2].isEmpty() ? "mrow" : "msup", inner);
        }
        return inTag(maths.parts[2].isEmpty() ? "msub" : "msubsup", inner);
    case Fraction:
        return inTag("mfrac displaystyle=true", inner);
    case Root:
        return inTag("msqrt", inner);
    case Bar:
        break;
    }
    return inTag("mover accent=true", inner + "<mo>¯</mo>");
}

QString htmlOf(const QTextFragment& fragment, const LessonDocument& document)
{
    const QTextCharFormat format = fragment.charFormat();
    if (const MarkedText::Formula* formula = document.formulaOf(format)) {
        return inTag("math", mathMl(formula->maths));
    }
    QString html = fragment.text()
                       .remove(QChar::ObjectReplacementCharacter)
                       .toHtmlEscaped()
                       .replace(QChar::LineSeparator, "<br>");
    html = format.fontFixedPitch() ? inTag("code", html) : html;
    html = format.fontItalic() ? inTag("em", html) : html;
    return format.fontWeight() > QFont::Normal ? inTag("strong", html) : html;
}

QString tagOf(const QTextBlock& block)
{
    const QTextBlockFormat format = block.blockFormat();
    if (const QTextList* list = block.textList()) {
        return QString("li value=%1").arg(list->itemNumber(block) + 1);
    }
    if (format.hasProperty(QTextFormat::BlockCodeLanguage) || format.nonBreakableLines()) {
        return "pre";
    }
    if (format.hasProperty(QTextFormat::BlockQuoteLevel)) {
        return "blockquote";
    }
    return format.headingLevel() > 0 ? "h3" : "p";
}

QString listTagOf(const QTextList& list)
{
    return QString("%1 style=margin-left:%2em")
        .arg(list.format().style() == QTextListFormat::ListDecimal ? "ol" : "ul")
        .arg(list.format().indent() - 1);
}

} // namespace

QString lessonHtml(const std::string& text)
{
    LessonDocument document;
    document.setText(text);
    QString html;
    QString items;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QString words;
        for (auto part = block.begin(); !part.atEnd(); ++part) {
            words += htmlOf(part.fragment(), document);
        }
        const QTextList* list = block.textList();
        (list != nullptr ? items : html) +=
            words.isEmpty() ? "" : inTag(tagOf(block), words) + "\n";
        if (list != nullptr && block.next().textList() != list) {
            html += inTag(listTagOf(*list), std::exchange(items, {})) + "\n";
        }
    }
    return html;
}

} // namespace fluxscope
