#include "ui/controls/parameter_rows.h"

namespace fluxscope {

void addParameterRow(Section* section, const Binder& bind, const Parameter& parameter,
                     const Property<Arguments>& arguments,
                     const std::function<bool(const Case&)>& applies)
{
    // `number` gives a reference to one number of an argument.
    const auto field = [&](const QString& suffix, const auto& number) {
        const Property<double> property{[=, &parameter](const Case& setup) {
                                            Argument argument = arguments.get(setup).of(parameter);
                                            return number(argument);
                                        },
                                        [=, &parameter](Case& setup, double value) {
                                            Arguments all = arguments.get(setup);
                                            Argument argument = all.of(parameter);
                                            number(argument) = value;
                                            all.set(parameter, argument);
                                            arguments.set(setup, all);
                                        }};
        return described(bind.number(property), qt(parameter.key) + suffix, qt(parameter.label),
                         qt(parameter.help));
    };
    const auto component = [&](int axis) {
        QWidget* widget =
            field(qt(axisNames[axis]).toUpper(), [axis](Argument& argument) -> double& {
                return std::get<Point>(argument)[axis];
            });
        bind.showWhen(widget, [axis](const Case& setup) { return axis < setup.grid.dimension; });
        return widget;
    };
    QWidget* control =
        std::holds_alternative<Point>(parameter.byDefault)
            ? inRow({component(0), component(1), component(2)}, true)
            : field({}, [](Argument& argument) -> double& { return std::get<double>(argument); });
    bind.showWhen(section->addRow(qt(parameter.label), control), applies);
}

} // namespace fluxscope
