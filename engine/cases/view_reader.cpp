#include "engine/cases/case_reader.h"

#include <functional>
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
    view.field = onlyVelocity ? Field::Speed : fieldOf(equation, equation.scalar());
    view.errorVariable = onlyVelocity ? 0 : equation.scalar();
    view.direction = equation.dimension == 1 ? 0 : view.direction;
    view.divergence = equation.dimension == 3 ? DivergenceKind::Reconstruction : view.divergence;
    constexpr double secondsToTheEnd = 10;
    view.pace = setup.endTime > 0 ? setup.endTime / secondsToTheEnd : view.pace;
    return view;
}

/// Reads a key into `target`, if the table has it.
template <typename Target, typename Reader>
void read(SettingsTable& table, const std::string& name, Target& target, Reader&& reader)
{
    if (const auto setting = table.find(name)) {
        target = std::invoke(reader, *setting);
    }
}

template <typename Value, std::size_t Count>
auto oneOf(const Names<Value, Count>& names)
{
    return [&names](const Setting& setting) { return setting.choice(names); };
}

Interval readInterval(const Setting& setting)
{
    const std::vector<Setting> ends = setting.list(2, "the lowest and the highest value");
    return {ends[0].number(), ends[1].number()};
}

int readAxis(const Setting& setting)
{
    return setting.keyword(std::vector<std::string>(axisNames.begin(), axisNames.end()));
}

double readPace(const Setting& setting)
{
    constexpr Names<double, 1> fastest{{{std::numeric_limits<double>::infinity(), "flat-out", ""}}};
    return setting.isNumber() ? setting.number() : setting.choice(fastest, "a number");
}

void readPicture(SettingsTable& table, const Equation& equation, View& view)
{
    read(table, "field", view.field, [&](const Setting& s) { return readField(s, equation); });
    read(table, "colours", view.colours, oneOf(colourNames));
    read(table, "range", view.range, readInterval);
    read(table, "keep_range", view.keepRange, &Setting::flag);
    read(table, "arrows", view.arrows, &Setting::flag);
    read(table, "arrow_count", view.arrowCount, &Setting::wholeNumber);
    if (equation.dimension == 3) {
        read(table, "slice_axis", view.sliceAxis, readAxis);
        read(table, "slice_position", view.slicePosition, &Setting::number);
    }
}

void readPlots(SettingsTable& table, const Equation& equation, View& view)
{
    read(table, "plot", view.plot, oneOf(plotNames));
    read(table, "error_variable", view.errorVariable,
         [&](const Setting& s) { return s.keyword(equation.variableNames()); });
    read(table, "error_norm", view.errorNorm, oneOf(normNames));
    read(table, "divergence", view.divergence, oneOf(divergenceNames));
    read(table, "log_time", view.logTime, &Setting::flag);
    read(table, "log_values", view.logValues, &Setting::flag);
}

void readAnalysis(SettingsTable& table, int dimension, View& view)
{
    read(table, "analysis", view.analysis, oneOf(analysisNames));
    read(table, "wave_number", view.waveNumber, &Setting::number);
    read(table, "decay_rate", view.decayRate, &Setting::flag);
    read(table, "overlay", view.overlay, &Setting::flag);
    if (dimension >= 2) {
        read(table, "direction", view.direction, &Setting::number);
        read(table, "map", view.map, oneOf(mapNames));
    }
    if (dimension == 3) {
        read(table, "elevation", view.elevation, &Setting::number);
        read(table, "map_height", view.mapHeight, &Setting::number);
    }
}

} // namespace

View readView(SettingsTable table, const Case& setup)
{
    View view = defaultView(setup);
    readPicture(table, setup.equation, view);
    readPlots(table, setup.equation, view);
    readAnalysis(table, setup.grid.dimension, view);
    read(table, "pace", view.pace, readPace);
    table.refuseUnknownKeys();
    return view;
}

} // namespace fluxscope
