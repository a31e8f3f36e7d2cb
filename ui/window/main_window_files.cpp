// The main window's dealings with files: opening, saving, and what is remembered between runs.

#include "engine/cases/case_writer.h"
#include "engine/io/files.h"
#include "engine/runs/memory.h"
#include "ui/basics/format.h"
#include "ui/lessons/lesson_pane.h"
#include "ui/window/main_window.h"
#include "ui/window/notice_bar.h"
#include "ui/window/pane_stage.h"
#include "ui/window/recovery.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSettings>
#include <QSplitter>

namespace fluxscope {

void MainWindow::remember()
{
    m_settings = std::make_unique<QSettings>(QSettings::IniFormat, QSettings::UserScope,
                                             "fluxscope", "fluxscope");
    // Each of these leaves things as they are if the stored bytes are damaged.
    m_stage->direct({});
    restoreGeometry(m_settings->value("window/geometry").toByteArray());
    fitToSize();
    restoreState(m_settings->value("window/docks").toByteArray());
    m_stage->splitter().restoreState(m_settings->value("window/splitter").toByteArray());
    if (Recovery::adoptOrphan()) {
        auto* offer = findChild<NoticeBar*>("offerBar");
        offer->offer("Fluxscope ended with unsaved edits last time.", "Restore them",
                     [this] { openLastEdits(); });
    }
    m_recovery = std::make_unique<Recovery>(m_controller, m_log);
}

void MainWindow::attempt(const std::function<void()>& action)
{
    try {
        action();
    } catch (const std::runtime_error& error) {
        emit m_controller.problemFound(qt(error.what()));
    }
}

void MainWindow::open(const Document& document)
{
    if (const auto* lesson = std::get_if<Lesson>(&document)) {
        m_lesson->start(*lesson);
        return;
    }
    const auto& [loaded, path, time] = std::get<CaseDocument>(document);
    m_lesson->leave();
    m_controller.open(loaded, !time);
    m_log.markStored(path);
    if (time) {
        m_controller.seek(*time);
    }
}

void MainWindow::open(const QString& nameOrPath)
{
    attempt([&] {
        const Document document = loadDocument(nameOrPath.toStdString());
        if (const auto* opened = std::get_if<CaseDocument>(&document)) {
            requireMemory(windowBytes(opened->loaded.setup));
        }
        open(document);
        addRecentFile(nameOrPath);
    });
}

void MainWindow::openLastEdits()
{
    attempt([this] { open(CaseDocument{loadCase(Recovery::lastEdits().toStdString())}); });
}

void MainWindow::save(const std::filesystem::path& path)
{
    attempt([&] {
        const std::filesystem::path whole = absolute(path);
        writeFile(whole, [&](std::ostream& stream) {
            stream << writeCase(m_controller.wholeCase(), whole.parent_path());
        });
        m_log.markStored(whole);
        addRecentFile(qt(whole.string()));
    });
}

QString MainWindow::suggestedName(const QString& ending) const
{
    const std::string title =
        m_lesson->step() != nullptr ? m_lesson->whole().title : m_controller.setup().title;
    const QString stem = m_log.path().empty() || m_lesson->step() != nullptr
                             ? qt(title).toLower().remove('\'')
                             : qt(m_log.path().filename().string());
    static const QRegularExpression suffix(R"((\.flux)?\.toml$)");
    static const QRegularExpression gap(R"([^\p{L}\p{N}]+)");
    const QStringList words =
        (QString(stem).remove(suffix).left(60) + " " + ending).split(gap, Qt::SkipEmptyParts);
    return words.empty() ? "fluxscope" : words.join('-');
}

QStringList MainWindow::recentFiles() const
{
    return m_settings ? m_settings->value("files/recent").toStringList() : QStringList();
}

void MainWindow::addRecentFile(const QString& path)
{
    if (const QFileInfo file(path); m_settings && file.isFile()) {
        QStringList paths = QStringList(file.absoluteFilePath()) + recentFiles();
        paths.removeDuplicates();
        m_settings->setValue("files/recent", paths.mid(0, 10));
    }
}

} // namespace fluxscope
