#pragma once

namespace fluxscope {

class MainWindow;

/// Opens a new problem, unfolds the controls that pose it, and selects its formula for typing over.
void startNewProblem(MainWindow& window);

} // namespace fluxscope
