#include "engine/cases/validation.h"

#include "engine/cases/formula.h"
#include "engine/model/step_count.h"
#include "engine/support/errors.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

// Lengths and speeds enter the classical stencil to the sixth power, which must not overflow.
constexpr double smallestScale = 1e-30;
constexpr double largestScale = 1e30;

void requireBetween(const std::string& key, double value, double low, double high)
{
    if (!(value >= low && value <= high)) {
        throw InputError(key, fmt::format("{:g} is not allowed. Use a number from {:g} to {:g}.",
                                          value, low, high));
    }
}

void validateEquation(const Equation& equation)
{
    if (equation.isAcoustics()) {
        requireBetween("equation.sound_speed", equation.soundSpeed, smallestScale, largestScale);
        return;
    }
    double fastest = 0;
    for (const double component : equation.velocity) {
        requireBetween("equation.velocity", component, -largestScale, largestScale);
        fastest = std::max(fastest, std::abs(component));
    }
    if (fastest < smallestScale) {
        throw InputError("equation.velocity", "one component at least must not be zero, since "
                                              "the time step follows from it.");
    }
}

void validateDomain(const Case& setup)
{
    const Grid& grid = setup.grid;
    for (int axis = 0; axis < grid.dimension; ++axis) {
        requireBetween("grid.lower", grid.lower[axis], -largestScale, largestScale);
        requireBetween("grid.upper", grid.upper[axis], -largestScale, largestScale);
        if (grid.length(axis) < smallestScale) {
            throw InputError("grid.upper",
                             fmt::format("along {} the domain runs from {:g} to {:g}. 'upper' "
                                         "must lie above 'lower'.",
                                         axisNames[axis], grid.lower[axis], grid.upper[axis]));
        }
    }
    if (grid.has(Boundary::Wall) && !setup.equation.isAcoustics()) {
        throw InputError("grid.boundary", "walls have no meaning for advection, whose velocity "
                                          "is given. Use periodic or zero-gradient.");
    }
}

void validateTimes(const Case& setup)
{
    for (const auto& [key, time] :
         {std::pair("time.start", setup.startTime), {"time.end", setup.endTime}}) {
        if (!(time >= 0 && std::isfinite(time))) {
            throw InputError(
                key, fmt::format("{:g} is not allowed. Use a finite number, 0 or more.", time));
        }
    }
}

void validatePanel(const Case& setup, int index)
{
    const std::string prefix = index == 0 ? "" : fmt::format("compare[{}].", index - 1);
    const Discretisation panel = setup.panel(index);
    for (const int count : panel.grid.cells) {
        requireBetween(prefix + "grid.cells", count, 1, maxCellsPerAxis);
    }
    requireBetween(prefix + "scheme.cfl", panel.scheme.cfl, minCfl, maxCfl);
    requireBetween(prefix + "scheme.split", panel.scheme.split.blend, 0, 1);
    if (!setup.initial.file.empty() && panel.grid.cells != setup.grid.cells) {
        throw InputError(prefix + "grid.cells", "a state from initial.file fits one grid only.");
    }
}

void validateMode(const FourierMode& mode, const Equation& equation)
{
    const std::size_t averages = equation.variableCount();
    const std::size_t all = averages << equation.dimension;
    if (mode.amplitudes.size() != averages && mode.amplitudes.size() != all) {
        throw InputError(
            "initial.mode.amplitudes",
            fmt::format(
                "give {} amplitudes, one per unknown of a cell, or {} for the averages alone.", all,
                averages));
    }
    for (const std::complex<double> amplitude : mode.amplitudes) {
        requireBetween("initial.mode.amplitudes", std::abs(amplitude), 0, maxDataValue);
    }
}

void validateData(const Case& setup)
{
    const InitialData& initial = setup.initial;
    if (!initial.file.empty() && !initial.formulas.empty()) {
        throw InputError("initial.file", "give either a file or formulas, not both.");
    }
    if (initial.mode) {
        if (!initial.file.empty() || !initial.formulas.empty()) {
            throw InputError("initial.mode", "give one of a mode, a file or formulas.");
        }
        validateMode(*initial.mode, setup.equation);
    }
    if (initial.prepare && !setup.grid.isPeriodic()) {
        throw InputError("initial.prepare", "the projection onto stationary states works by "
                                            "Fourier modes, so it needs periodic boundaries.");
    }
    compileFormulas(initial.formulas, setup.equation, FormulaRole::Initial);
}

void validateReference(const Case& setup)
{
    const ReferenceKind kind = setup.referenceKind();
    if (kind == ReferenceKind::Spectral && !setup.grid.isPeriodic()) {
        throw InputError("reference.kind", "a spectral reference is a Fourier series, so it needs "
                                           "periodic boundaries. Use initial, formula or none.");
    }
    if (kind == ReferenceKind::Spectral && !setup.initial.isFormulas()) {
        throw InputError("reference.kind", "a spectral reference needs initial formulas. Use "
                                           "initial, formula or none.");
    }
    if (kind == ReferenceKind::Formula && setup.reference.formulas.values == Formulas{}.values) {
        throw InputError("reference.kind", "a formula reference needs a formula for one variable "
                                           "at least.");
    }
    compileFormulas(setup.reference.formulas, setup.equation, FormulaRole::Reference);
}

void validatePlaces(const Case& setup)
{
    const View& view = setup.view;
    const auto requireInside = [&](const std::string& key, int axis, double coordinate) {
        requireBetween(key, coordinate, setup.grid.lower[axis], setup.grid.upper[axis]);
    };
    for (int axis = 0; axis < setup.grid.dimension; ++axis) {
        requireInside("view.slice_position", axis, view.slicePosition(setup.grid, axis));
        for (const Point& probe : view.probes) {
            requireInside("view.probes", axis, probe[axis]);
        }
    }
    if (view.probes.size() > View::mostProbes) {
        throw InputError("view.probes",
                         fmt::format("{} probes are allowed at most.", View::mostProbes));
    }
    const auto [right, up] = planeAxes(view.sliceAxis);
    for (const auto& [key, segment] :
         {std::pair("view.zoom", view.zoom), {"view.line", view.line}}) {
        if (segment) {
            requireInside(key, right, segment->fromX);
            requireInside(key, right, segment->toX);
            requireInside(key, up, segment->fromY);
            requireInside(key, up, segment->toY);
        }
    }
    if (view.zoom && !(view.zoom->fromX < view.zoom->toX && view.zoom->fromY < view.zoom->toY)) {
        throw InputError("view.zoom", "give the lower left corner, then the upper right.");
    }
}

void validateView(const Case& setup)
{
    const View& view = setup.view;
    if (view.range) {
        requireBetween("view.range", view.range->low, -maxDataValue, maxDataValue);
        requireBetween("view.range", view.range->high, -maxDataValue, maxDataValue);
        if (view.range->low >= view.range->high) {
            throw InputError("view.range", "the second number must lie above the first.");
        }
    }
    const bool isFlat = view.layout == Layout::Slice && view.sliceAxis == 2;
    if (!hasField(setup.equation, view.field) ||
        view.errorVariable >= setup.equation.variableCount() ||
        (setup.grid.dimension < 3 && !isFlat)) {
        throw InputError("view",
                         "it shows a field, a variable or a slice that this case doesn't have.");
    }
    requireBetween("view.arrow_count", view.arrowCount, View::fewestArrows, View::mostArrows);
    requireBetween("view.arrow_scale", view.arrowScale, 0.1, 100);
    if (view.differenceFrom >= setup.panelCount()) {
        throw InputError("view.difference_from",
                         fmt::format("this case has no panel {:c}.", 'A' + view.differenceFrom));
    }
    validatePlaces(setup);
    requireBetween("view.iso_level", view.isoLevel, 0, 1);
    requireBetween("view.camera", view.camera.azimuth, -360, 360);
    requireBetween("view.camera", view.camera.elevation, -90, 90);
    requireBetween("view.camera", view.camera.zoom, Camera::leastZoom, Camera::mostZoom);
    if (!(view.pace > 0)) {
        throw InputError("view.pace", R"(use a number above 0, or "flat-out".)");
    }
    requireBetween("view.direction", view.direction, 0, 180);
    requireBetween("view.elevation", view.elevation, -90, 90);
    requireBetween("view.wave_number", view.waveNumber, 0, std::numbers::pi);
    requireBetween("view.map_height", view.mapHeight, -std::numbers::pi, std::numbers::pi);
}

} // namespace

void validate(const Case& setup)
{
    validateForAnalysis(setup);
    requireRunnable(setup);
}

void requireRunnable(const Case& setup)
{
    if (setup.endTime < setup.startTime) {
        throw InputError("time.end", fmt::format("{:g} lies before time.start, which is {:g}. Give "
                                                 "the time at which the run ends, not its length.",
                                                 setup.endTime, setup.startTime));
    }
    for (int index = 0; index < setup.panelCount(); ++index) {
        if (const double steps = setup.endTime / setup.panel(index).timeStep();
            steps > maxStepCount) {
            throw InputError("time.end",
                             fmt::format("that is {:.3g} steps from time 0, and {:g} are the most.",
                                         steps, maxStepCount));
        }
    }
}

void validateForAnalysis(const Case& setup)
{
    validateEquation(setup.equation);
    validateDomain(setup);
    validateTimes(setup);
    if (setup.panelCount() > Case::maxPanels) {
        throw InputError("compare", fmt::format("the window has {} panels at most, so {} "
                                                "comparisons are allowed.",
                                                Case::maxPanels, Case::maxPanels - 1));
    }
    for (int index = 0; index < setup.panelCount(); ++index) {
        validatePanel(setup, index);
    }
    validateData(setup);
    validateReference(setup);
    validateView(setup);
}

} // namespace fluxscope
