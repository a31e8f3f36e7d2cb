#include "engine/model/discretisation.h"

#include <algorithm>
#include <limits>

namespace fluxscope {

double Discretisation::crossingTime() const
{
    double least = std::numeric_limits<double>::infinity();
    for (int axis = 0; axis < grid.dimension; ++axis) {
        if (const double speed = equation.fastestSpeed(axis); speed > 0) {
            least = std::min(least, grid.width(axis) / speed);
        }
    }
    return least;
}

std::vector<Lattice> Discretisation::lattices() const
{
    return scheme.hasPointValues() ? allLattices(grid.dimension)
                                   : std::vector{Lattice::averages(grid.dimension)};
}

SmallMatrix Discretisation::viscosity(int axis) const
{
    if (scheme.split.isCentral) {
        return {};
    }
    // |J| is diagonal for both equations.
    SmallMatrix matrix = equation.absoluteJacobian(axis);
    for (int i = 0; i < equation.variableCount(); ++i) {
        matrix[i][i] += scheme.split.blend * (equation.fastestSpeed(axis) - matrix[i][i]);
    }
    return matrix;
}

} // namespace fluxscope
