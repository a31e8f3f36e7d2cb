#include "ui/lessons/present_bar.h"

#include "ui/basics/theme.h"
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
    case Topic::Grid: {
        QWidget* buttons = makeRefineButtons(controller);
        buttons->setMaximumWidth(em(13));
        return buttons;
    }
    case Topic::Field:
        return makeFieldChoice(controller);
    case Topic::Blend:
        return inRow({makeBlendSlider(controller), new QLabel("from upwind to Rusanov")});
    case Topic::Formula:
        return makeParameterSection(controller);
    case Topic::Constants:
        return makeConstantSection(controller, true);
    case Topic::Analysis:
    case Topic::Plot:
        break; // their controls are in their panes
    }
    return nullptr;
}

} // namespace

void fillPresentBar(QToolBar& bar, const std::vector<Topic>& topics, Controller& controller,
                    const StabilityMonitor& stability)
{
    qDeleteAll(bar.actions());
    bool hasPanels = false;
    for (const Topic topic : topics) {
        if (QWidget* control = controlFor(topic, controller, stability)) {
            if (topic != Topic::Constants && topic != Topic::Field &&
                !std::exchange(hasPanels, true)) {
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
