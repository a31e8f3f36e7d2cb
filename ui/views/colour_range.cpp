#include "ui/views/colour_range.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

double modulus(const Interval& range)
{
    return std::max(std::abs(range.low), std::abs(range.high));
}

/// What a field that starts at zero can be expected to reach: a part of the others' variation.
double expectedSize(const Snapshot& snapshot)
{
    double largest = 0;
    for (const auto& entry : snapshot.initialRanges) {
        largest = std::max(largest, entry.second.high - entry.second.low);
    }
    return largest > 0 ? 0.3 * largest : 1;
}

/// Rounded up to two digits, so that the colour bar ends on a readable number.
double roundedUp(double size)
{
    const double unit = std::pow(10, std::floor(std::log10(size)) - 1);
    return std::ceil(size / unit - 1e-6) * unit;
}

Interval rangeFor(Field field, const Interval& data, double fallback)
{
    const double size = roundedUp(modulus(data) > 1e-100 ? modulus(data) : fallback);
    if (field == Field::Speed || (field == Field::Q && data.low >= -1e-9 * size)) {
        return {0, size};
    }
    // Small changes on a large background would be lost in a range about zero.
    if (const double spread = data.high - data.low; spread > 1e-12 * size && spread < 0.7 * size) {
        return {data.low - spread / 2, data.high + spread / 2};
    }
    return {-size, size};
}

Interval presentExtremes(const Snapshot& snapshot)
{
    const Case& setup = *snapshot.setup;
    Interval range{INFINITY, -INFINITY};
    for (const PanelSnapshot& panel : snapshot.panels) {
        if (panel.blowUp) {
            continue;
        }
        panel.slice->grid().allSites().forEach([&](const Index& site) {
            Values values{};
            for (int variable = 0; variable < panel.slice->variableCount(); ++variable) {
                values[variable] = panel.slice->site(variable, site[0], site[1]);
            }
            const double value = fieldValue(setup.equation, setup.view.field, values);
            range = {std::min(range.low, value), std::max(range.high, value)};
        });
    }
    return range.low <= range.high ? range : Interval{};
}

} // namespace

Interval colourRange(const Snapshot& snapshot)
{
    const View& view = snapshot.setup->view;
    if (!view.keepRange) {
        return rangeFor(view.field, presentExtremes(snapshot), expectedSize(snapshot));
    }
    const Interval initial = snapshot.initialRanges.at(view.field);
    const bool startsAtZero = modulus(initial) < 1e-9 * expectedSize(snapshot);
    return view.range.value_or(
        rangeFor(view.field, startsAtZero ? Interval{} : initial, expectedSize(snapshot)));
}

double arrowSpeed(const Snapshot& snapshot)
{
    const auto speeds = snapshot.initialRanges.find(Field::Speed);
    const double fastest = speeds == snapshot.initialRanges.end() ? 0 : speeds->second.high;
    return fastest > 1e-3 * expectedSize(snapshot) ? fastest : expectedSize(snapshot);
}

} // namespace fluxscope
