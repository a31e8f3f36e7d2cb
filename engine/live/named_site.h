#pragma once

#include "engine/equations/equation.h"
#include "engine/model/reconstruction.h"

namespace fluxscope {

/// The reconstruction at a site, in the named variables. Beside a strong shock a cell's parabola
/// can dip to a state with no meaning; the cell's average then stands in at its centre.
inline Values namedAt(const State& state, const Equation& equation, bool flat, const Index& site)
{
    Values values{};
    for (int variable = 0; variable < state.variableCount(); ++variable) {
        values[variable] = siteValue(state, flat, variable, site);
    }
    if (!equation.storesOthers()) {
        return values;
    }
    return equation.named(equation.physics().admits(values) ? values : state.valuesAt(site));
}

} // namespace fluxscope
