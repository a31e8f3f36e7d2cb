#pragma once

#include <QLineEdit>

namespace fluxscope {

/// A field for one number, which takes a point or a comma for decimals.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// `widthInEm` is the room that it asks for.
    explicit NumberField(double widthInEm = 4);

    /// Leaves the text alone while the user is typing.
    void display(const QString& text);
    /// From now on it asks for the room that this text needs, if that is more.
    void widenFor(const QString& text);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

signals:
    void entered(double value);
    void refused(const QString& message);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    void finish();

    double m_widthInEm;
    QString m_displayed;
    bool m_justFocused = false;
};

} // namespace fluxscope
