#pragma once

#include <QList>

class QAction;
class QWidget;

namespace fluxscope {

/// The versions, the licences, and the credit to the paper's authors.
void showAbout(QWidget* parent);

/// The keys of those actions.
void showKeys(QWidget* parent, const QList<QAction*>& actions);

} // namespace fluxscope
