#pragma once

#include "tests/monkey/chooser.h"
#include "tests/support/window_fixture.h"

#include <QSet>
#include <QTemporaryDir>

class QFileDialog;

namespace fluxscope::test {

/// A user with no plan. It keeps its files in a folder of its own.
class Monkey {
public:
    explicit Monkey(quint32 seed) : m_chooser(seed) {}

    /// Takes a new window through the forms that lie too many clicks deep for chance.
    void tour(Window& window);
    /// Lets a new window find the last one's settings, and edits that a crash left unsaved.
    void greet(Window& window);
    void act(Window& window);

    /// Closes the dialogs, and brings the fields back into plain sight.
    static void tidyUp(Window& window);

    /// Whether a panel has been set up with the equation or the method of that name.
    [[nodiscard]] bool hasRun(std::string_view name) const;
    /// The names of the controls and menu entries that any of its windows had.
    [[nodiscard]] QStringList controls(bool used) const;

private:
    void openSomething(Window& window);
    void pressAKey(Window& window);
    void chooseFromAMenu(const Window& window);
    void exportSomething(Window& window);
    void exportPages(const Window& window);
    void trySweep(Window& window);
    void useAControl(const QWidget& root, bool isRarest = false);
    void answer(QFileDialog& dialog);
    void keepSmall(Window& window);

    Chooser m_chooser;
    QTemporaryDir m_folder;
    QSet<QString> m_controls;
    QSet<QString> m_ran;
};

} // namespace fluxscope::test
