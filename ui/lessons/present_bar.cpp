#include "ui/lessons/present_bar.h"

#include "ui/controller/binder.h"
#include "ui/controls/sections.h"

#include <QLabel>
#include <QToolBar>

namespace fluxscope {
namespace {

QWidget* controlFor(Topic topic, Controller& controller, const StabilityMonitor& stability)
{
    switch (topic) {
    case Topic::Method:
        return makeMethodChoice(controller);
    case Topic::Split:
        return makeSplitButtons(controller);
    case Topic::Cfl: {
        auto* value = new QLabel;
        Binder(controller).follow(value, [value, &controller](const Case& setup) {
            value->setText(
                "CFL " +
                QString::number(setup.panel(controller.selectedPanel()).scheme.cfl, 'f', 3));
        });
        return inRow({makeCflSlider(controller, stability), value});
    }
    case Topic::Grid:
        return makeRefineButtons(controller);
    case Topic::Field:
        return makeFieldChoice(controller);
    case Topic::Analysis:
        break; // it is a pane
    }
    return nullptr;
}

} // namespace

void fillPresentBar(QToolBar& bar, const std::vector<Topic>& topics, Controller& controller,
                    const StabilityMonitor& stability)
{
    qDeleteAll(bar.actions());
    for (const Topic topic : topics) {
        if (QWidget* control = controlFor(topic, controller, stability)) {
            if (bar.actions().empty()) {
                bar.addWidget(makePanelButtons(controller));
            }
            bar.addSeparator();
            bar.addWidget(control);
        }
    }
    bar.setHidden(bar.actions().empty());
    controller.selectPanel(controller.selectedPanel()); // shows the case in the new controls
}

} // namespace fluxscope
