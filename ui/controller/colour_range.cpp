#include "ui/controller/colour_range.h"

#include "engine/live/field_sampler.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

double modulus(const Interval& range)
{
    return std::max(std::abs(range.low), std::abs(range.high));
}

/// What a variable that starts at zero can be expected to reach: a part of the others' variation.
double expectedSize(const Snapshot& snapshot)
{
    double largest = 0;
    for (const auto& [field, range] : snapshot.initialRanges) {
        largest = std::max(largest, field.isPointwise() && field.kind != Field::Derived
                                        ? range.high - range.low
                                        : 0);
    }
    return largest > 0 ? 0.3 * largest : 1;
}

/// The largest modulus in the initial data, or 1 if they are zero.
double dataSize(const Snapshot& snapshot)
{
    double largest = 0;
    for (const auto& [field, range] : snapshot.initialRanges) {
        largest = std::max(largest, field.isPointwise() ? modulus(range) : 0);
    }
    return largest > 0 ? largest : 1;
}

/// What the shown field can be expected to reach, if it starts at zero.
double expectedReach(const Snapshot& snapshot)
{
    const Field field = snapshot.setup->view.field;
    const bool isSlope = field == Field::Divergence || field == Field::Vorticity;
    return expectedSize(snapshot) *
           (field.isPointwise() ? 1 : (isSlope ? 10 / snapshot.setup->grid.length(0) : 0.1));
}

/// Rounded up to two digits, so that the colour bar ends on a readable number.
double roundedUp(double size)
{
    const double unit = std::pow(10, std::floor(std::log10(size)) - 1);
    return std::ceil(size / unit - 1e-6) * unit;
}

Interval rangeFor(const Case& setup, const Interval& data, double fallback)
{
    const double size = roundedUp(modulus(data) > 1e-100 ? modulus(data) : fallback);
    const Field field = setup.view.field;
    if (field == Field::Diffusion && setup.grid.dimension > 1) {
        const double top = std::pow(10, std::ceil(std::log10(size)));
        return {1e-8 * top, top};
    }
    if (field == Field::Schlieren) {
        return {0, 1};
    }
    const double spread = data.high - data.low;
    const bool isLevel =
        field.kind == Field::Derived ||
        (field.kind == Field::Variable && setup.equation.variables()[field.variable].isPositive);
    if (isLevel && data.low != 0 && spread < 0.7 * size) {
        const double room = spread > 1e-9 * size ? spread / 4 : 0.05 * size;
        return {data.low - room, data.high + room};
    }
    // What a nonlinear equation keeps on one side of 0 gets the whole picture.
    const bool isAmount =
        (!setup.equation.physics().isLinear() && field.isPointwise() && data.high > 0) ||
        (field.kind == Field::Variable && setup.equation.variables()[field.variable].isAmount);
    if (field == Field::Speed || field == Field::Diffusion ||
        (isAmount && data.low >= -1e-9 * size)) {
        return {0, size};
    }
    // Small changes on a large background would be lost in a range about zero.
    if (spread > 1e-12 * size && spread < 0.7 * size) {
        return {data.low - spread / 2, data.high + spread / 2};
    }
    return {-size, size};
}

} // namespace

Interval fittedRange(const Snapshot& snapshot)
{
    return rangeFor(*snapshot.setup, extremesOfSlices(snapshot), expectedReach(snapshot));
}

Interval colourRange(const Snapshot& snapshot)
{
    const View& view = snapshot.setup->view;
    if (!view.keepRange) {
        return fittedRange(snapshot);
    }
    const Interval initial = snapshot.initialRanges.at(view.field);
    const double least = view.field == Field::Diffusion ? 1e-11 : 1e-6;
    const bool startsAtZero = modulus(initial) < least * expectedReach(snapshot);
    return view.range.value_or(
        rangeFor(*snapshot.setup, startsAtZero ? Interval{} : initial, expectedReach(snapshot)));
}

ColourMap colourMapOf(const Snapshot& snapshot)
{
    const View& view = snapshot.setup->view;
    const bool isPhotograph = view.field == Field::Schlieren && view.colours == Colours::Automatic;
    return {isPhotograph ? Colours::Grey : view.colours, colourRange(snapshot),
            hasLogarithmicColours(snapshot)};
}

bool hasLogarithmicColours(const Snapshot& snapshot)
{
    return snapshot.setup->view.field == Field::Diffusion && colourRange(snapshot).low > 1e-200;
}

double dabStrength(const Snapshot& snapshot, Dab::Shape shape)
{
    const Equation& equation = snapshot.setup->equation;
    const Interval level = snapshot.initialRanges.at(Field::of(equation.pulseVariable()));
    if (!equation.variables()[equation.pulseVariable()].isPositive) {
        return dataSize(snapshot);
    }
    const double spread = level.high - level.low;
    return shape == Dab::Shape::Vortex ? arrowSpeed(snapshot)
                                       : (spread > 1e-9 * level.high ? spread : 0.3 * level.high);
}

double arrowSpeed(const Snapshot& snapshot)
{
    const auto speeds = snapshot.initialRanges.find(Field::Speed);
    const double fastest = speeds == snapshot.initialRanges.end() ? 0 : speeds->second.high;
    return fastest > 1e-3 * expectedSize(snapshot) ? fastest : expectedSize(snapshot);
}

} // namespace fluxscope
