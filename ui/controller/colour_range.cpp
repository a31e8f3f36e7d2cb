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
        largest = std::max(largest, field.isPointwise() ? range.high - range.low : 0);
    }
    return largest > 0 ? 0.3 * largest : 1;
}

/// The same for the shown field.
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
    const bool isAmount =
        field.kind == Field::Variable && setup.equation.variables()[field.variable].isAmount;
    if (field == Field::Speed || field == Field::Diffusion ||
        (isAmount && data.low >= -1e-9 * size)) {
        return {0, size};
    }
    // Small changes on a large background would be lost in a range about zero.
    if (const double spread = data.high - data.low; spread > 1e-12 * size && spread < 0.7 * size) {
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

bool hasLogarithmicColours(const Snapshot& snapshot)
{
    return snapshot.setup->view.field == Field::Diffusion && colourRange(snapshot).low > 1e-200;
}

double dataSize(const Snapshot& snapshot)
{
    double largest = 0;
    for (const auto& [field, range] : snapshot.initialRanges) {
        largest = std::max(largest, field.isPointwise() ? modulus(range) : 0);
    }
    return largest > 0 ? largest : 1;
}

double arrowSpeed(const Snapshot& snapshot)
{
    const auto speeds = snapshot.initialRanges.find(Field::Speed);
    const double fastest = speeds == snapshot.initialRanges.end() ? 0 : speeds->second.high;
    return fastest > 1e-3 * expectedSize(snapshot) ? fastest : expectedSize(snapshot);
}

} // namespace fluxscope
