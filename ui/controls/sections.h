#pragma once

// The sections of the control pane. Each edits the controller's case.

class QWidget;

namespace fluxscope {

class Controller;
class StabilityMonitor;
class Tools;

QWidget* makeSchemeSection(Controller& controller, const StabilityMonitor& stability);
QWidget* makeProblemSection(Controller& controller);
QWidget* makeConstantSection(Controller& controller, bool forBar = false);
QWidget* makeGridSection(Controller& controller);
QWidget* makeViewSection(Controller& controller);
QWidget* makeDetailSection(Controller& controller);
QWidget* makeToolSection(Controller& controller, Tools& tools);

/// Single controls of those sections, for presenting.
QWidget* makePanelButtons(Controller& controller);
QWidget* makeMethodChoice(Controller& controller);
QWidget* makeSplitButtons(Controller& controller);
QWidget* makeBlendSlider(Controller& controller);
/// The method's own settings, such as a typed update.
QWidget* makeParameterSection(Controller& controller);
QWidget* makeCflSlider(Controller& controller, const StabilityMonitor& stability);
QWidget* makeRefineButtons(Controller& controller);
QWidget* makeFieldChoice(Controller& controller);

} // namespace fluxscope
