#include "engine/cases/case_reader.h"

#include <algorithm>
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
    view.cells = equation.dimension == 1;
    constexpr double secondsToTheEnd = 10;
    view.pace = setup.duration() > 0 ? setup.duration() / secondsToTheEnd : view.pace;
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

Segment readSegment(const Setting& setting)
{
    const std::vector<Setting> numbers =
        setting.list(4, "both coordinates of one point, then of the other");
    return {numbers[0].number(), numbers[1].number(), numbers[2].number(), numbers[3].number()};
}

int readPanel(const Setting& setting)
{
    return setting.keyword(std::array<std::string, Case::maxPanels>{"a", "b", "c", "d"});
}

Point readPoint(const Setting& setting, int dimension)
{
    Point point{};
    std::ranges::transform(setting.list(dimension, "one coordinate per axis"), point.begin(),
                           &Setting::number);
    return point;
}

void readPicture(SettingsTable& table, const Equation& equation, View& view)
{
    read(table, "field", view.field, [&](const Setting& s) { return readField(s, equation); });
    read(table, "difference_from", view.differenceFrom, readPanel);
    read(table, "range", view.range, readInterval);
    read(table, "keep_range", view.keepRange, &Setting::flag);
    read(table, "cells", view.cells, &Setting::flag);
    read(table, "zoom", view.zoom, readSegment);
    read(table, "theme", view.theme, oneOf(themeNames));
    if (const auto probes = table.find("probes")) {
        for (const Setting& probe : probes->list()) {
            view.probes.push_back(readPoint(probe, equation.dimension));
        }
    }
}

/// Each dimension knows only the keys that have an effect in it.
void readPlane(SettingsTable& table, View& view)
{
    read(table, "colours", view.colours, oneOf(colourNames));
    read(table, "arrows", view.arrows, &Setting::flag);
    read(table, "arrow_count", view.arrowCount, &Setting::wholeNumber);
    read(table, "arrow_scale", view.arrowScale, &Setting::number);
    read(table, "normalise_arrows", view.normaliseArrows, &Setting::flag);
    read(table, "streamlines", view.streamlines, &Setting::flag);
    read(table, "contours", view.contours, &Setting::flag);

    read(table, "line", view.line, readSegment);
}

void readSpace(SettingsTable& table, const Grid& grid, View& view)
{
    read(table, "layout", view.layout, oneOf(layoutNames));
    read(table, "slice_axis", view.sliceAxis, readAxis);
    if (const auto position = table.find("slice_position"); position && position->isList()) {
        view.slicePositions = readPoint(*position, maxDimension);
    } else if (position) {
        view.moveSlice(grid, view.sliceAxis, position->number());
    }
    if (const auto planes = table.find("planes")) {
        view.planes = {};
        for (const Setting& axis : planes->list()) {
            view.planes[readAxis(axis)] = true;
        }
    }
    read(table, "iso_level", view.isoLevel, &Setting::number);
    read(table, "camera", view.camera, [](const Setting& setting) {
        const std::vector<Setting> parts = setting.list(3, "azimuth, elevation and zoom");
        return Camera{parts[0].number(), parts[1].number(), parts[2].number()};
    });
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
    read(table, "previous_run", view.previousRun, &Setting::flag);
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
    if (setup.grid.dimension >= 2) {
        readPlane(table, view);
    }
    if (setup.grid.dimension == 3) {
        readSpace(table, setup.grid, view);
    }
    readPlots(table, setup.equation, view);
    readAnalysis(table, setup.grid.dimension, view);
    read(table, "pace", view.pace, readPace);
    table.refuseUnknownKeys();
    return view;
}

} // namespace fluxscope
