#pragma once

#include "tests/monkey/chooser.h"

class QWidget;

namespace fluxscope::test {

/// What a control is counted under: the same for each panel's copy of it.
QString nameOfControl(const QWidget& widget);

/// The widgets in and below `root` that react to a user, whether they are shown or not.
QList<QWidget*> controlsOf(const QWidget& root);

/// Does something to a control that a user could do: chooses, types, clicks, drags or scrolls.
void useAtRandom(QWidget& widget, Chooser& chooser);

} // namespace fluxscope::test
