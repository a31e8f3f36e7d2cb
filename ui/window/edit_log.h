#pragma once

#include "engine/cases/case.h"
#include "engine/support/stopwatch.h"

#include <QObject>

#include <deque>

namespace fluxscope {

class Controller;

/// The case's history of edits, for Undo and Redo, and the file that it belongs to. Opening
/// another case is an edit too, so that it loses nothing.
class EditLog : public QObject {
    Q_OBJECT

public:
    explicit EditLog(Controller& controller);

    /// Says where the case that has just been opened or saved is stored; empty for nowhere.
    void markStored(const std::filesystem::path& path);
    [[nodiscard]] std::filesystem::path path() const;
    /// Whether it differs from what was opened or saved.
    [[nodiscard]] bool isModified() const;

    [[nodiscard]] bool canUndo() const { return m_present > 0; }
    [[nodiscard]] bool canRedo() const { return m_present + 1 < std::ssize(m_versions); }
    void undo() { goTo(m_present - 1); }
    void redo() { goTo(m_present + 1); }

signals:
    void changed();

private:
    struct Storage {
        std::filesystem::path path;
        Case stored;
    };
    struct Version {
        Case setup;
        /// With its events.
        Case whole;
        /// Shared by all versions of one opened case.
        std::shared_ptr<Storage> storage;
        /// Higher for a version that was the present one more recently.
        int visit = 0;
    };

    void record(const Case& setup, const Case& whole, bool isOpened);
    /// When another case is refused or cancelled, the controller falls back on the running one,
    /// which belongs to its own file. Nothing if `setup` is no such thing.
    [[nodiscard]] std::optional<int> fallenBackTo(const Case& setup) const;
    void makePresent(int version);
    void goTo(int version);

    Controller& m_controller;
    std::deque<Version> m_versions;
    int m_present = -1;
    int m_visits = 0;
    /// Edits in quick succession, as from a drag, are undone together.
    std::optional<Stopwatch> m_sinceEdit;
};

} // namespace fluxscope
