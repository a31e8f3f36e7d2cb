#pragma once

#include "engine/cases/lesson.h"

class QToolBar;

namespace fluxscope {

class Controller;
class StabilityMonitor;

/// Replaces the bar's controls by those for these topics, and hides it if there are none.
void fillPresentBar(QToolBar& bar, const std::vector<Topic>& topics, Controller& controller,
                    const StabilityMonitor& stability);

} // namespace fluxscope
