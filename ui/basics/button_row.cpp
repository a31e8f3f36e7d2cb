#include "ui/basics/button_row.h"

#include "ui/basics/widgets.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QStyle>

namespace fluxscope {

ButtonRow::ButtonRow(const QString& id, const QStringList& labels, const QStringList& toolTips)
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    for (int index = 0; index < labels.size(); ++index) {
        QPushButton* button = described(new QPushButton(labels[index]), id + QString::number(index),
                                        labels[index], toolTips.value(index, toolTips.front()));
        button->setCheckable(true);
        button->setFocusPolicy(Qt::TabFocus);
        button->setProperty("segment", true);
        connect(button, &QPushButton::clicked, this, [this, button, index] {
            button->setChecked(!button->isChecked()); // display() alone says which is down
            emit chosen(index);
        });
        layout->addWidget(button);
        m_buttons << button;
    }
}

void ButtonRow::display(int chosen, int panel)
{
    for (int index = 0; index < m_buttons.size(); ++index) {
        QPushButton* button = m_buttons[index];
        button->setChecked(index == chosen);
        if (button->property("panel") != panel) {
            button->setProperty("panel", panel);
            button->style()->unpolish(button);
            button->style()->polish(button);
        }
    }
}

void ButtonRow::setCount(int count)
{
    for (int index = 0; index < m_buttons.size(); ++index) {
        m_buttons[index]->setVisible(index < count);
    }
}

} // namespace fluxscope
