#pragma once

#include "engine/model/state.h"

#include <string_view>

namespace fluxscope {

/// How much the averages vary, by variable. Where one of them is NaN, so are all three.
struct Variation {
    /// The sum of area |q_upper - q_lower| over the faces between cells, a periodic seam included.
    Values total{};
    Values least{};
    Values greatest{};
};

struct VariationPart {
    Values Variation::*values;
    /// As in JSON and CSV.
    std::string_view name;
    std::string_view label;
};

inline constexpr std::array<VariationPart, 3> variationParts{{
    {&Variation::total, "total_variation", "Total variation of"},
    {&Variation::least, "least", "Least"},
    {&Variation::greatest, "greatest", "Greatest"},
}};

/// It reads no ghost cell.
Variation variationOf(const State& state);
/// The same of values in the order of Grid::centres.
Variation variationOf(const LatticeValues& averages, int variableCount, const Grid& grid);

} // namespace fluxscope
