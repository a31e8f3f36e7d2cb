#include "engine/model/equation.h"

#include <cmath>

namespace fluxscope {

std::vector<std::string> Equation::variableNames() const
{
    if (!isAcoustics()) {
        return {"q"};
    }
    std::vector<std::string> names{"u", "v", "w"};
    names.resize(dimension);
    names.emplace_back("p");
    return names;
}

SmallMatrix Equation::jacobian(int axis) const
{
    SmallMatrix matrix{};
    if (isAcoustics()) {
        matrix[axis][scalar()] = matrix[scalar()][axis] = soundSpeed;
    } else {
        matrix[0][0] = velocity[axis];
    }
    return matrix;
}

SmallMatrix Equation::absoluteJacobian(int axis) const
{
    SmallMatrix matrix{};
    matrix[scalar()][scalar()] = fastestSpeed(axis);
    if (isAcoustics()) {
        matrix[axis][axis] = soundSpeed;
    }
    return matrix;
}

std::vector<Transport> Equation::transports() const
{
    if (!isAcoustics()) {
        return {{velocity, {{{1}}}}};
    }
    if (dimension > 1) {
        return {};
    }
    return {{{soundSpeed}, {{{0.5, 0.5}, {0.5, 0.5}}}},
            {{-soundSpeed}, {{{0.5, -0.5}, {-0.5, 0.5}}}}};
}

double Equation::fastestSpeed(int axis) const
{
    return isAcoustics() ? soundSpeed : std::abs(velocity[axis]);
}

} // namespace fluxscope
