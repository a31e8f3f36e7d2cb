#pragma once

#include <QLockFile>
#include <QTimer>

namespace fluxscope {

class Controller;
class EditLog;

/// Keeps unsaved edits in a file while the program runs, so that they survive a crash. Each running
/// program locks its own file; one that isn't locked was left by a crash.
class Recovery : public QObject {
public:
    Recovery(const Controller& controller, const EditLog& log);
    /// After a clean end, unsaved edits are kept as lastEdits().
    ~Recovery() override;

    /// The file with the unsaved edits of the last run that had any. It need not exist.
    static QString lastEdits();
    /// Makes the newest file that a crash has left the last edits. False if there is none.
    static bool adoptOrphan();

private:
    void write();

    const Controller& m_controller;
    const EditLog& m_log;
    QString m_path;
    QLockFile m_lock;
    QTimer m_delay;
};

} // namespace fluxscope
