#pragma once

#include <QDialog>

class QListWidget;
class QTextBrowser;

namespace fluxscope {

/// The user's pages of the manual, which are compiled into the program.
class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// A link as the pages write them, such as "method.md#the-jump".
    void follow(const QUrl& link);

private:
    QListWidget* m_contents;
    QTextBrowser* m_text;
};

} // namespace fluxscope
