#include "engine/cases/case_reader.h"

#include <fmt/core.h>

#include <algorithm>

namespace fluxscope {
namespace {

using Notes = std::vector<std::string>;

constexpr const char* onePerAxis = "one entry per axis of grid.cells";

/// A list with an entry per axis, or one value for all.
template <typename Value, typename Reader>
void readPerAxis(const std::optional<Setting>& setting, int dimension,
                 std::array<Value, maxDimension>& values, Reader&& read)
{
    if (setting && setting->isList()) {
        std::ranges::transform(setting->list(dimension, onePerAxis), values.begin(), read);
    } else if (setting) {
        std::fill_n(values.begin(), dimension, std::invoke(read, *setting));
    }
}

Index readCells(const Setting& setting, int dimension)
{
    Index cells{1, 1, 1};
    readPerAxis(setting, dimension, cells, &Setting::wholeNumber);
    return cells;
}

/// One count for all axes leaves the dimension to the grid's other lists, or else to `otherwise`.
Grid readGrid(SettingsTable table, int otherwise)
{
    const auto cells = table.find("cells");
    const auto lower = table.find("lower");
    const auto upper = table.find("upper");
    const auto boundary = table.find("boundary");
    table.refuseUnknownKeys();

    Grid grid;
    grid.dimension = otherwise;
    for (const auto& setting : {boundary, upper, lower, cells}) {
        grid.dimension = setting && setting->isList() ? static_cast<int>(setting->list().size())
                                                      : grid.dimension;
    }
    if (!cells || grid.dimension < 1 || grid.dimension > maxDimension) {
        throw InputError("grid.cells", "give a list of 1, 2 or 3 cell counts, as in [50, 50].");
    }
    grid.cells = readCells(*cells, grid.dimension);
    readPerAxis(lower, grid.dimension, grid.lower, &Setting::number);
    readPerAxis(upper, grid.dimension, grid.upper, &Setting::number);
    readPerAxis(boundary, grid.dimension, grid.boundary,
                [](const Setting& entry) { return entry.choice(boundaryNames); });
    return grid;
}

/// That of the cells that --set has replaced, or of the velocity.
int impliedDimension(const SettingsDocument& document, SettingsTable equation)
{
    const auto velocity = equation.find("velocity");
    const int replaced = document.replacedLength("grid.cells");
    return replaced > 0 ? replaced : (velocity ? static_cast<int>(velocity->entries().size()) : 1);
}

Equation readEquation(SettingsTable table, int dimension, Notes& notes)
{
    const auto kind = table.find("kind");
    const auto soundSpeed = table.find("sound_speed");
    const auto velocity = table.find("velocity");
    table.refuseUnknownKeys();

    Equation equation{kind ? kind->choice(equationNames) : EquationKind::Acoustics, dimension};
    if (equation.isAcoustics()) {
        if (velocity) {
            throw InputError(velocity->key(), R"(only kind = "advection" has a given velocity.)");
        }
        equation.soundSpeed = soundSpeed ? soundSpeed->number() : 1;
        return equation;
    }
    if (soundSpeed) {
        notes.push_back(soundSpeed->key() + " has no effect: advection has no sound.");
    }
    std::fill_n(equation.velocity.begin(), dimension, 1);
    readPerAxis(velocity, dimension, equation.velocity, &Setting::number);
    return equation;
}

/// The keys that the table leaves out keep their values from `scheme`.
Scheme readScheme(SettingsTable table, Scheme scheme, Notes& notes)
{
    const auto method = table.find("method");
    const auto split = table.find("split");
    const auto integrator = table.find("integrator");
    const auto cfl = table.find("cfl");
    table.refuseUnknownKeys();

    scheme.method = method ? method->choice(methodNames) : scheme.method;
    if (split) {
        scheme.split = split->isNumber() ? Split{false, split->number()}
                                         : split->choice(splitNames, "a number from 0 to 1");
    }
    scheme.integrator = integrator ? integrator->choice(integratorNames) : scheme.integrator;
    scheme.cfl = cfl ? cfl->number() : scheme.cfl;
    for (const auto& setting : {split, integrator}) {
        if (setting && !scheme.isMethodOfLines()) {
            notes.push_back(setting->key() + " has no effect: the classical method evolves its "
                                             "point values exactly, with no split or integrator.");
        }
    }
    return scheme;
}

Formulas readFormulas(SettingsTable& table, const Equation& equation)
{
    Formulas formulas;
    if (const auto let = table.find("let")) {
        for (const Setting& entry : let->entries()) {
            formulas.let.push_back(entry.text());
        }
    }
    const std::vector<std::string> names = equation.variableNames();
    for (std::size_t variable = 0; variable < names.size(); ++variable) {
        if (const auto formula = table.find(names[variable])) {
            formulas.values[variable] = formula->formula();
        }
    }
    return formulas;
}

FourierMode readMode(SettingsTable table, int dimension)
{
    const auto waves = table.find("waves");
    const auto amplitudes = table.find("amplitudes");
    table.refuseUnknownKeys();
    if (!waves || !amplitudes) {
        throw InputError("initial.mode", "a mode needs both 'waves' and 'amplitudes'.");
    }
    FourierMode mode;
    readPerAxis(waves, dimension, mode.waves, &Setting::wholeNumber);
    for (const Setting& amplitude : amplitudes->list()) {
        const std::vector<Setting> parts = amplitude.list(2, "the real and the imaginary part");
        mode.amplitudes.emplace_back(parts[0].number(), parts[1].number());
    }
    return mode;
}

InitialData readInitial(SettingsTable table, const Equation& equation,
                        const SettingsDocument& document, const std::filesystem::path& folder)
{
    InitialData initial;
    initial.formulas = readFormulas(table, equation);
    if (const auto file = table.find("file")) {
        if (file->text().empty()) {
            throw InputError(file->key(), "the path is empty.");
        }
        // From the command line, a state is found from the working folder, and replaces the
        // formulas of the case file.
        const bool overridden = document.isOverridden(file->key());
        initial.file = overridden ? std::filesystem::path(file->text()) : folder / file->text();
        std::vector<std::string> formulaKeys = equation.variableNames();
        formulaKeys.emplace_back("let");
        if (overridden && std::ranges::none_of(formulaKeys, [&](const std::string& name) {
                return document.isOverridden("initial." + name);
            })) {
            initial.formulas = {};
        }
    }
    if (const auto mode = table.find("mode")) {
        initial.mode = readMode(mode->table(), equation.dimension);
    }
    if (const auto prepare = table.find("prepare")) {
        initial.prepare = prepare->flag();
    }
    table.refuseUnknownKeys();
    return initial;
}

ReferenceChoice readReference(SettingsTable table, const Equation& equation)
{
    ReferenceChoice reference;
    if (const auto kind = table.find("kind")) {
        reference.kind = kind->choice(referenceNames);
    }
    if (const auto on = table.find("on")) {
        reference.on = on->choice(errorSiteNames);
    }
    reference.formulas = readFormulas(table, equation);
    table.refuseUnknownKeys();
    if (!reference.kind && !reference.formulas.empty()) {
        reference.kind = ReferenceKind::Formula;
    }
    return reference;
}

void noteUnusedReferenceKeys(const Case& setup, Notes& notes)
{
    const ReferenceKind kind = setup.referenceKind();
    if (kind != ReferenceKind::Formula && !setup.reference.formulas.empty()) {
        notes.push_back(fmt::format("The formulas in [reference] have no effect: its kind is {}.",
                                    nameOf(referenceNames, kind)));
    }
    if (setup.reference.kind == ReferenceKind::Spectral && kind != ReferenceKind::Spectral) {
        notes.emplace_back("Errors are measured against the initial state: data from "
                           "initial.prepare stand still, and are no longer those of the formulas.");
    }
    if (kind == ReferenceKind::None && setup.reference.on != ErrorSites::Averages) {
        notes.emplace_back("reference.on has no effect: there is no reference.");
    }
}

Comparison readComparison(SettingsTable table, const Case& setup, Notes& notes)
{
    Comparison comparison{readScheme(table.table("scheme"), setup.scheme, notes), {}};
    SettingsTable grid = table.table("grid");
    if (const auto cells = grid.find("cells")) {
        comparison.cells = readCells(*cells, setup.grid.dimension);
    }
    grid.refuseUnknownKeys();
    table.refuseUnknownKeys();
    return comparison;
}

} // namespace

void checkFormat(const std::optional<Setting>& format)
{
    const int version = format ? format->wholeNumber() : caseFormat;
    if (version > caseFormat) {
        throw InputError("format", fmt::format("format {} needs a newer Fluxscope. This one reads "
                                               "format {}.",
                                               version, caseFormat));
    }
    if (version < 1) {
        throw InputError("format", fmt::format("{} is not a format. Use {}.", version, caseFormat));
    }
}

LoadedCase readCase(const SettingsDocument& document, bool forWindow,
                    const std::filesystem::path& folder)
{
    // Unknown keys come before missing ones: [grd] is a misspelling, not a lack of [grid].
    SettingsTable root = document.root();
    checkFormat(root.find("format"));
    if (document.root().find("step")) {
        throw InputError("step", "this file is a lesson, and a case is needed here. A lesson opens "
                                 "in the window, as in: fluxscope FILE.");
    }
    const auto title = root.find("title");
    const auto description = root.find("description");
    SettingsTable equation = root.table("equation");
    SettingsTable grid = root.table("grid");
    SettingsTable scheme = root.table("scheme");
    SettingsTable time = root.table("time");
    SettingsTable initial = root.table("initial");
    SettingsTable reference = root.table("reference");
    const auto compare = root.find("compare");
    const auto view = root.find("view");
    root.refuseUnknownKeys();

    LoadedCase loaded;
    Case& setup = loaded.setup;
    Notes& notes = loaded.notes;
    setup.title = title ? title->text() : "";
    setup.description = description ? description->text() : "";
    notes = document.notes();
    setup.grid = readGrid(std::move(grid), impliedDimension(document, equation));
    setup.equation = readEquation(std::move(equation), setup.grid.dimension, notes);
    setup.scheme =
        readScheme(std::move(scheme), {.cfl = setup.grid.dimension == 3 ? 0.1 : 0.2}, notes);
    if (const auto start = time.find("start")) {
        setup.startTime = start->number();
    }
    if (const auto end = time.find("end")) {
        setup.endTime = end->number();
    }
    time.refuseUnknownKeys();
    setup.initial = readInitial(std::move(initial), setup.equation, document, folder);
    setup.reference = readReference(std::move(reference), setup.equation);
    noteUnusedReferenceKeys(setup, notes);

    if (forWindow && compare) {
        for (const Setting& entry : compare->entries()) {
            setup.compare.push_back(readComparison(entry.table(), setup, notes));
        }
    }
    setup.view = readView(forWindow && view ? view->table() : SettingsTable("view"), setup);
    if (document.isOverridden("view.field") && !document.isOverridden("view.range")) {
        setup.view.range.reset(); // it was the file's field's
    }
    if (!forWindow && (document.isOverridden("compare") || document.isOverridden("view"))) {
        notes.emplace_back("The keys of 'compare' and 'view' have no effect without the window.");
    }
    return loaded;
}

} // namespace fluxscope
