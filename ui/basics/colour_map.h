#pragma once

#include "engine/cases/view.h"

#include <QColor>

#include <array>

namespace fluxscope {

/// A colour scale over a range of values.
class ColourMap {
public:
    /// `Colours::Automatic` is diverging for a range about zero, and viridis otherwise.
    ColourMap(Colours colours, const Interval& range);

    [[nodiscard]] const Interval& range() const { return m_range; }

    /// A value beyond the range has the colour of its end; one that is not a number is grey.
    [[nodiscard]] QRgb operator()(double value) const
    {
        return atFraction((value - m_range.low) / (m_range.high - m_range.low));
    }

    [[nodiscard]] QRgb atFraction(double fraction) const
    {
        if (!(fraction >= 0)) {
            return fraction < 0 ? m_table->front() : qRgb(128, 128, 128);
        }
        return (*m_table)[static_cast<int>(std::min(fraction, 1.0) * (levels - 1))];
    }

    static constexpr int levels = 511;
    using Table = std::array<QRgb, levels>;

    bool operator==(const ColourMap&) const = default;

private:
    const Table* m_table;
    Interval m_range;
};

} // namespace fluxscope
