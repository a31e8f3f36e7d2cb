#pragma once

#include <QPlainTextEdit>

#include <functional>

namespace fluxscope {

/// A field for formulas, which wraps its text and grows with it.
class FormulaEdit : public QPlainTextEdit {
public:
    enum class Holds { OneFormula, OnePerLine };

    /// `finished` is called when the keyboard leaves the field, as it does on Escape, and on Enter
    /// in a single formula.
    FormulaEdit(Holds holds, std::function<void()> finished);

    /// The height that it keeps however short its text is.
    void setLeastLines(int lines);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    Holds m_holds;
    std::function<void()> m_finished;
    int m_leastLines = 1;
};

} // namespace fluxscope
