#include "engine/problem/computation.h"

namespace fluxscope {

Discretisation Computation::panel(int index) const
{
    Discretisation result{equation, grid, scheme};
    if (index > 0) {
        const Comparison& comparison = compare.at(index - 1);
        result.scheme = comparison.scheme;
        result.grid.cells = comparison.cells.value_or(grid.cells);
    }
    return result;
}

ReferenceKind Computation::referenceKind() const
{
    if (initial.prepare &&
        reference.kind.value_or(ReferenceKind::Spectral) == ReferenceKind::Spectral) {
        return ReferenceKind::Initial;
    }
    const bool hasSeries = grid.isPeriodic() && initial.isFormulas() && equation.isUniform();
    return reference.kind.value_or(
        hasSeries ? ReferenceKind::Spectral
                  : (hasCharacteristics() ? ReferenceKind::Characteristics : ReferenceKind::None));
}

bool Computation::hasCharacteristics() const
{
    return grid.isPeriodic() && initial.isFormulas() && !equation.physics().isLinear() &&
           equation.variableCount() == 1;
}

} // namespace fluxscope
