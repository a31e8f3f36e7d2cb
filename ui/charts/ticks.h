#pragma once

#include "engine/cases/view.h"

#include <QFont>
#include <QString>

#include <vector>

namespace fluxscope {

struct Tick {
    /// From 0 at the range's low end to 1 at its high end.
    double fraction;
    QString label;

    /// Along a picture of that many pixels. The ends fall on its frame, at -1 and at `length`.
    [[nodiscard]] int pixel(int length) const { return qRound(fraction * (length + 1)) - 1; }
};

/// Round numbers within a range, with at most `mostIntervals` steps between its ends.
std::vector<Tick> roundTicks(const Interval& range, double mostIntervals);

/// For an upright scale of that many pixels. It has two ticks if they fit, since one gives no
/// scale.
std::vector<Tick> uprightTicks(const Interval& range, int height);

/// For a logarithmic one: powers of ten, or its two ends if it holds fewer than two.
std::vector<Tick> powerTicks(const Interval& range, int height);

/// With the digits that tell a value near a range from its ends: down to a hundredth of it.
QString formatAgainst(double value, const Interval& range);

QFont tickFont();

/// In pixels, with as many ticks as that range can get.
int widestLabel(const Interval& range);

} // namespace fluxscope
