#include "engine/equations/registry.h"
#include "ui/controls/parameter_rows.h"
#include "ui/controls/sections.h"

namespace fluxscope {

QWidget* makeProblemSection(Controller& controller)
{
    const Binder bind(controller);
    const Property<Arguments> arguments{
        [](const Case& setup) { return setup.equation.arguments(); },
        [](Case& setup, const Arguments& all) {
            setup.equation = {setup.equation.type(), setup.grid.dimension, all};
        }};
    auto* section = new Section("Problem", false);
    for (const EquationType* type : equationTypes()) {
        for (const Parameter* parameter : type->parameters) {
            addParameterRow(section, bind, *parameter, arguments,
                            [type](const Case& setup) { return &setup.equation.type() == type; });
        }
    }
    return section;
}

} // namespace fluxscope
