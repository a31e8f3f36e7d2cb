#include "engine/cases/case_reader.h"

#include <cmath>
#include <limits>

namespace fluxscope {
namespace {

Field readField(const Setting& setting, const Equation& equation)
{
    std::vector<std::string> names;
    std::vector<Field> fields;
    for (const auto& entry : fieldNames) {
        if (hasField(equation, entry.value)) {
            names.emplace_back(entry.name);
            fields.push_back(entry.value);
        }
    }
    return fields[setting.keyword(names)];
}

View defaultView(const Case& setup)
{
    const Equation& equation = setup.equation;
    const Formulas& formulas = setup.initial.formulas;
    const bool onlyVelocity =
        equation.isAcoustics() && !formulas.empty() && formulas.values[equation.scalar()].empty();

    View view;
    view.field = onlyVelocity ? Field::Speed : (equation.isAcoustics() ? Field::P : Field::Q);
    view.errorVariable = onlyVelocity ? 0 : equation.scalar();
    view.direction = equation.dimension == 1 ? 0 : view.direction;
    constexpr double secondsToTheEnd = 10;
    view.pace = setup.endTime > 0 ? setup.endTime / secondsToTheEnd : view.pace;
    return view;
}

void readPicture(SettingsTable& table, const Case& setup, View& view)
{
    if (const auto field = table.find("field")) {
        view.field = readField(*field, setup.equation);
    }
    if (const auto colours = table.find("colours")) {
        view.colours = colours->choice(colourNames);
    }
    if (const auto range = table.find("range")) {
        const std::vector<Setting> ends = range->list(2, "the lowest and the highest value");
        view.range = Interval{ends[0].number(), ends[1].number()};
    }
    if (const auto keep = table.find("keep_range")) {
        view.keepRange = keep->flag();
    }
    if (const auto arrows = table.find("arrows")) {
        view.arrows = arrows->flag();
    }
    if (const auto count = table.find("arrow_count")) {
        view.arrowCount = count->wholeNumber();
    }
}

/// Only a 3-D case knows these keys.
void readSlice(SettingsTable& table, View& view)
{
    if (const auto axis = table.find("slice_axis")) {
        view.sliceAxis =
            axis->keyword(std::vector<std::string>(axisNames.begin(), axisNames.end()));
    }
    if (const auto position = table.find("slice_position")) {
        view.slicePosition = position->number();
    }
    if (const auto elevation = table.find("elevation")) {
        view.elevation = elevation->number();
    }
}

void readPlots(SettingsTable& table, const Case& setup, View& view)
{
    if (const auto plot = table.find("plot")) {
        view.plot = plot->choice(plotNames);
    }
    if (const auto variable = table.find("error_variable")) {
        view.errorVariable = variable->keyword(setup.equation.variableNames());
    }
    if (const auto norm = table.find("error_norm")) {
        view.errorNorm = norm->choice(normNames);
    }
    if (const auto direction = setup.grid.dimension > 1 ? table.find("direction") : std::nullopt) {
        view.direction = direction->number();
    }
}

} // namespace

View readView(SettingsTable table, const Case& setup)
{
    View view = defaultView(setup);
    readPicture(table, setup, view);
    if (setup.grid.dimension == 3) {
        readSlice(table, view);
    }
    readPlots(table, setup, view);
    if (const auto pace = table.find("pace")) {
        constexpr Names<double, 1> fastest{
            {{std::numeric_limits<double>::infinity(), "flat-out", ""}}};
        view.pace = pace->isNumber() ? pace->number() : pace->choice(fastest, "a number");
    }
    table.refuseUnknownKeys();
    return view;
}

} // namespace fluxscope
