#include "ui/export/handout_page.h"

#include "ui/basics/format.h"
#include "ui/text/lesson_html.h"

#include <QFile>

namespace fluxscope {
namespace {

QString escaped(const std::string& text)
{
    return qt(text).simplified().toHtmlEscaped();
}

QString imagesOf(const std::vector<StepPictures::Still>& stills)
{
    QString html = "<div>";
    for (const auto& [png, description] : stills) {
        html += "<img alt=\"" + description.toHtmlEscaped() + "\" src=\"data:image/png;base64," +
                png.toBase64() + "\">\n";
    }
    return html + "</div>\n";
}

QString sectionOf(const LessonStep& step, std::size_t number, const StepPictures& pictures)
{
    QString outcome = imagesOf(pictures.after);
    if (!pictures.movie.isEmpty()) {
        outcome += "<video controls muted playsinline aria-label=\"The run, as a movie\" "
                   "src=\"data:video/mp4;base64," +
                   pictures.movie.toBase64() + "\"></video>\n";
    }
    if (!step.answer.empty()) {
        outcome = imagesOf(pictures.before) + "<details><summary>Answer</summary>\n" +
                  lessonHtml(step.answer) + outcome + "</details>\n";
    }
    return "<section><h2>" + QString::number(number) + ". " + escaped(step.title) + "</h2>\n" +
           lessonHtml(step.text) + outcome + "</section>\n";
}

} // namespace

QByteArray handoutPage(const Lesson& lesson, const std::vector<StepPictures>& pictures)
{
    QFile style(":/handout.css");
    style.open(QFile::ReadOnly);
    const QString title = lesson.title.empty() ? "A lesson" : escaped(lesson.title);
    // The policy is a second guard: whatever the page held, it could neither run nor load anything.
    QString html = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>)" + title + "</title>\n<style>\n" +
                   style.readAll() + "</style></head>\n<body><header><p>" +
                   escaped(lesson.chapter) + "</p><h1>" + title + "</h1><p>" +
                   escaped(lesson.description) + "</p></header>\n";
    for (std::size_t n = 0; n < lesson.steps.size(); ++n) {
        html += sectionOf(lesson.steps[n], n + 1, pictures.at(n));
    }
    return (html + "<footer>Computed and drawn by Fluxscope.</footer></body></html>\n").toUtf8();
}

} // namespace fluxscope
