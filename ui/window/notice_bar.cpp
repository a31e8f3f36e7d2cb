#include "ui/window/notice_bar.h"

#include "ui/controls/widgets.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace fluxscope {

NoticeBar::NoticeBar(const char* role) : m_label(plainLabel())
{
    setRole(this, role);
    m_label->setObjectName(role);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* close =
        described(new QPushButton("×"), QString(role) + "Close", "Dismiss", "Hides this message.");
    connect(close, &QPushButton::clicked, this, [this] { setText({}); });
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_label, 1);
    layout->addWidget(close);
    hide();
}

void NoticeBar::setText(const QString& text)
{
    m_label->setText(text.left(600));
    setHidden(text.isEmpty());
}

} // namespace fluxscope
