#include "ui/window/recovery.h"

#include "engine/cases/case_writer.h"
#include "engine/io/files.h"
#include "ui/controller/controller.h"
#include "ui/window/edit_log.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace fluxscope {
namespace {

QDir recoveryFolder()
{
    QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
    folder.mkpath(".");
    return folder;
}

bool keepAsLastEdits(const QString& path)
{
    std::error_code error;
    std::filesystem::rename(path.toStdString(), Recovery::lastEdits().toStdString(), error);
    return !error;
}

} // namespace

Recovery::Recovery(const Controller& controller, const EditLog& log)
    : m_controller(controller), m_log(log),
      m_path(recoveryFolder().filePath("unsaved-" + QUuid::createUuid().toString(QUuid::Id128) +
                                       ".toml")),
      m_lock(m_path + ".lock")
{
    m_lock.tryLock();
    m_delay.setSingleShot(true);
    connect(&m_delay, &QTimer::timeout, this, &Recovery::write);
    connect(&log, &EditLog::changed, this, [this] {
        if (!m_delay.isActive()) {
            m_delay.start(700);
        }
    });
}

Recovery::~Recovery()
{
    write();
    keepAsLastEdits(m_path);
}

QString Recovery::lastEdits()
{
    return recoveryFolder().filePath("last-edits.flux.toml");
}

bool Recovery::adoptOrphan()
{
    for (const QFileInfo& file :
         recoveryFolder().entryInfoList({"unsaved-*.toml"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0); // stale only if its program has ended
        if (lock.tryLock()) {
            return keepAsLastEdits(file.filePath());
        }
    }
    return false;
}

void Recovery::write()
{
    try {
        if (!m_log.isModified()) {
            QFile::remove(m_path);
            return;
        }
        writeFile(m_path.toStdString(),
                  [this](std::ostream& stream) { stream << writeCase(m_controller.wholeCase()); });
    } catch (...) {
        // A full disk must not interrupt a demonstration. Save reports it, if it is asked to.
    }
}

} // namespace fluxscope
