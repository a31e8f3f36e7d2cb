#pragma once

#include "engine/cases/case.h"
#include "ui/basics/widgets.h"

#include <QTimer>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace fluxscope {

class Controller;

/// Edits the initial formulas, the domain and each axis's boundary. Formulas are previewed as they
/// are typed; a mistake is marked in place, and what was typed is kept.
class DataEditor : public Section {
public:
    explicit DataEditor(Controller& controller);

private:
    void addAxisRows(int axis);
    [[nodiscard]] Formulas typed() const;
    void follow(const Case& setup);
    void noteTyping();
    void preview();
    void markMistake(const QString& message);

    Controller& m_controller;
    QPlainTextEdit* m_let;
    std::array<QLineEdit*, maxVariables> m_formulas{};
    std::array<QLabel*, maxVariables> m_names{};
    QLabel* m_mistake;
    QTimer m_pause;
    /// While the text is the user's own, it is only replaced by that of another case.
    bool m_isEditing = false;
    Formulas m_previewed;
    /// The data last seen running. Going back to them is a refusal, not another case.
    InitialData m_running;
};

} // namespace fluxscope
