#include "engine/cases/case.h"

namespace fluxscope {

Discretisation Case::panel(int index) const
{
    Discretisation result{equation, grid, scheme};
    if (index > 0) {
        const Comparison& comparison = compare.at(index - 1);
        result.scheme = comparison.scheme;
        result.grid.cells = comparison.cells.value_or(grid.cells);
    }
    return result;
}

ReferenceKind Case::referenceKind() const
{
    if (initial.prepare &&
        reference.kind.value_or(ReferenceKind::Spectral) == ReferenceKind::Spectral) {
        return ReferenceKind::Initial;
    }
    return reference.kind.value_or(
        grid.isPeriodic() && initial.isFormulas() ? ReferenceKind::Spectral : ReferenceKind::None);
}

} // namespace fluxscope
