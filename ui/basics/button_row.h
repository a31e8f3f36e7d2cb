#pragma once

#include <QList>
#include <QWidget>

class QPushButton;

namespace fluxscope {

/// A row of buttons, of which one at most is down.
class ButtonRow : public QWidget {
    Q_OBJECT

public:
    /// The buttons' object names are `id` followed by their index.
    ButtonRow(const QString& id, const QStringList& labels, const QStringList& toolTips);

    /// -1 for none. The chosen button takes that panel's colour.
    void display(int chosen, int panel = 0);
    /// Shows only the first few.
    void setCount(int count);

signals:
    void chosen(int index);

private:
    QList<QPushButton*> m_buttons;
};

} // namespace fluxscope
