#pragma once

class QWidget;

namespace fluxscope {

class Controller;

/// The analysis pane's tabs, and under them the controls that the chosen tab needs.
QWidget* makeAnalysisOptions(Controller& controller);

} // namespace fluxscope
