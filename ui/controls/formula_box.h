#pragma once

#include "ui/controller/binder.h"

#include <QTimer>

class QLabel;
class QPlainTextEdit;

namespace fluxscope {

/// A formula of the case, which takes effect as it is typed. A mistake is named under it, and
/// leaves the case as it was.
class FormulaBox : public QWidget {
public:
    FormulaBox(Controller& controller, Property<std::string> property, const QString& id,
               const Parameter& parameter);
    ~FormulaBox() override;
    FormulaBox(const FormulaBox&) = delete;
    FormulaBox& operator=(const FormulaBox&) = delete;

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void follow(const Case& setup);
    void finish();
    void apply();
    void markMistake(const QString& message);

    Controller& m_controller;
    Property<std::string> m_property;
    QPlainTextEdit* m_text;
    QLabel* m_mistake;
    QTimer m_pause;
    /// The case's formula when it was last looked at, and whose it was. While they stay, so does
    /// what has been typed.
    std::optional<std::pair<std::string, int>> m_shown;
};

} // namespace fluxscope
