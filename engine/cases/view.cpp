#include "engine/cases/view.h"

#include <cmath>

namespace fluxscope {

bool hasField(const Equation& equation, Field field)
{
    if (field == Field::Error || field == Field::Difference) {
        return true;
    }
    if (!equation.isAcoustics() || field == Field::Q) {
        return !equation.isAcoustics() && field == Field::Q;
    }
    return ((field != Field::V && field != Field::Vorticity) || equation.dimension > 1) &&
           (field != Field::W || equation.dimension > 2);
}

std::optional<int> variableOf(const Equation& equation, Field field)
{
    switch (field) {
    case Field::U:
        return 0;
    case Field::V:
        return 1;
    case Field::W:
        return 2;
    case Field::P:
    case Field::Q:
        return equation.scalar();
    default:
        return std::nullopt;
    }
}

Field fieldOf(const Equation& equation, int variable)
{
    if (variable == equation.scalar()) {
        return equation.isAcoustics() ? Field::P : Field::Q;
    }
    return std::array{Field::U, Field::V, Field::W}.at(variable);
}

double fieldValue(const Equation& equation, Field field, const Values& values)
{
    if (const auto variable = variableOf(equation, field)) {
        return values[*variable];
    }
    double squared = 0;
    for (int axis = 0; axis < equation.dimension; ++axis) {
        squared += values[axis] * values[axis];
    }
    return std::sqrt(squared);
}

} // namespace fluxscope
