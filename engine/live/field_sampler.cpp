#include "engine/live/field_sampler.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

FieldSampler FieldSampler::of(const Snapshot& snapshot, int panel, int normal)
{
    const View& view = snapshot.setup->view;
    return {snapshot.panels[panel].slices[normal],
            view.field == Field::Difference ? snapshot.panels[view.differenceFrom].slices[normal]
                                            : nullptr,
            snapshot.setup->equation,
            view.field,
            view.errorVariable,
            !snapshot.panels[panel].blankReason.empty() ||
                (view.field == Field::Difference &&
                 !snapshot.panels[view.differenceFrom].blankReason.empty())};
}

double FieldSampler::operator()(double x, double y) const
{
    const auto variableIn = [&](const Slice& of) {
        return of.at(variable, of.locate(0, x), of.locate(1, y));
    };
    if (isBlank) {
        return NAN;
    }
    switch (field.kind) {
    case Field::Divergence:
        return slice->divergence(x, y);
    case Field::Vorticity:
        return slice->vorticity(x, y);
    case Field::Schlieren:
        return slice->schlieren(equation.scalar(), x, y);
    case Field::Diffusion:
    case Field::Error:
        return slice->cellValue(x, y);
    case Field::Difference:
        return variableIn(*slice) - variableIn(*other);
    default:
        return fieldValue(equation, field, slice->at(x, y));
    }
}

Interval extremesOfSlices(const Snapshot& snapshot)
{
    Interval range{INFINITY, -INFINITY};
    for (int panel = 0; panel < std::ssize(snapshot.panels); ++panel) {
        for (const int normal : snapshot.setup->view.sliceNormals()) {
            const FieldSampler sampler = FieldSampler::of(snapshot, panel, normal);
            // Every site of a small slice, and enough of a large one's to judge by.
            Box sites = sampler.slice->grid().allSites();
            sites.step = 1 + std::max(sites.count[0], sites.count[1]) / 300;
            sites.count = {1 + (sites.count[0] - 1) / sites.step,
                           1 + (sites.count[1] - 1) / sites.step, 1};
            sites.forEach([&](const Index& site) {
                const Point at = sampler.slice->grid().position(site);
                if (const double value = sampler(at[0], at[1]);
                    std::isfinite(value) && !snapshot.panels[panel].blowUp) {
                    range = {std::min(range.low, value), std::max(range.high, value)};
                }
            });
        }
    }
    return range.low <= range.high ? range : Interval{};
}

} // namespace fluxscope
