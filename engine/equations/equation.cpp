#include "engine/equations/equation.h"

#include "engine/equations/advection.h"
#include "engine/equations/registry.h"
#include "engine/equations/velocity_field.h"
#include "engine/support/expect.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace fluxscope {

Values Physics::flux(int axis, const Values& q) const
{
    expect(isLinear(), "a nonlinear equation gives its own flux");
    return functionOfJacobian(waves(unitVector(axis), q), maxVariables, std::identity{}) * q;
}

SmallMatrix combination(const Waves& waves, int variableCount, double forward, double backward,
                        double rest)
{
    SmallMatrix matrix{};
    for (int row = 0; row < variableCount; ++row) {
        matrix[row][row] = rest;
        addTo(matrix[row], (forward - rest) * waves.forward.right[row], waves.forward.left);
        if (waves.backward) {
            addTo(matrix[row], (backward - rest) * waves.backward->right[row],
                  waves.backward->left);
        }
    }
    return matrix;
}

double fastestSpeedOf(const Waves& waves)
{
    return std::max({std::abs(waves.forward.speed), std::abs(waves.restSpeed),
                     waves.backward ? std::abs(waves.backward->speed) : 0});
}

Equation::Equation(int dimension) : Equation(*equationTypes().front(), dimension) {}

Equation::Equation(const EquationType& type, int dimension, const Arguments& arguments)
{
    expect(dimension >= 1 && dimension <= maxDimension, "the dimension is 1, 2 or 3");
    arguments.check("equation.");
    const std::shared_ptr<const Physics> physics = type.make(dimension, arguments);
    m_data = std::make_shared<const Data>(
        Data{&type, dimension, arguments, physics, physics->variables()});

    expect(variableCount() <= maxVariables && scalar() < variableCount(),
           "an equation has up to maxVariables, and one that is no velocity");
    for (int axis = 0; axis < dimension; ++axis) {
        expect(!velocity(0) || velocity(axis) == *velocity(0) + axis,
               "the velocity's components follow each other");
    }
    const Waves general = waves({0.83, 1.37, 2.11});
    const Wave& other = general.backward.value_or(general.forward);
    expect(std::abs(dot(general.forward.left, general.forward.right) - 1) < 1e-9 &&
               std::abs(dot(other.left, other.right) - 1) < 1e-9,
           "each wave has left . right = 1");
}

std::vector<std::string> Equation::variableNames() const
{
    std::vector<std::string> names(variables().size());
    std::ranges::transform(variables(), names.begin(), &Variable::name);
    return names;
}

int Equation::scalar() const
{
    return static_cast<int>(std::ranges::find(variables(), std::optional<int>(), &Variable::axis) -
                            variables().begin());
}

std::optional<int> Equation::velocity(int axis) const
{
    const auto found = std::ranges::find(variables(), std::optional(axis), &Variable::axis);
    return found == variables().end() ? std::nullopt
                                      : std::optional<int>(found - variables().begin());
}

int Equation::restCount() const
{
    return variableCount() - (waves({}).backward ? 2 : 1);
}

bool Equation::hasVortices() const
{
    return velocity(1) && restCount() > 0;
}

std::string Equation::objectionTo(Boundary boundary, int axis) const
{
    if (boundary == Boundary::Wall && !velocity(axis)) {
        return fmt::format(
            "walls have no meaning for {}, which has no velocity of its own to stop. "
            "Use periodic or zero-gradient.",
            type().name);
    }
    return physics().objectionTo(boundary, axis);
}

Waves Equation::waves(const Point& k) const
{
    Point n{};
    std::copy_n(k.begin(), dimension(), n.begin());
    const double length = std::sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    return physics().waves(length > 0 ? Point{n[0] / length, n[1] / length, n[2] / length}
                                      : unitVector(0),
                           physics().typicalState());
}

SmallMatrix Equation::jacobian(int axis) const
{
    return functionOfJacobian(waves(unitVector(axis)), variableCount(), std::identity{});
}

SmallMatrix Equation::absoluteJacobian(int axis) const
{
    return functionOfJacobian(waves(unitVector(axis)), variableCount(),
                              [](double speed) { return std::abs(speed); });
}

double Equation::fastestSpeed(int axis) const
{
    return fastestSpeedOf(waves(unitVector(axis)));
}

Point Equation::fastestSpeeds(const Grid& grid) const
{
    if (const VelocityField* field = physics().velocityField()) {
        return field->fastest(grid);
    }
    Point speeds{};
    for (int axis = 0; axis < dimension(); ++axis) {
        speeds[axis] = fastestSpeed(axis);
    }
    return speeds;
}

Equation Equation::frozenOn(const Grid& grid) const
{
    return physics().velocityField() != nullptr ? advectionAt(fastestSpeeds(grid), dimension())
                                                : *this;
}

int Equation::stationaryModeCount() const
{
    return waves({0.83, 1.37, 2.11}).restSpeed == 0 ? restCount() : 0;
}

std::vector<Transport> Equation::transports() const
{
    if (!isUniform() || (dimension() > 1 && variableCount() > 1)) {
        return {};
    }
    const Waves along = waves(unitVector(0));
    std::vector<Transport> parts{{{}, combination(along, variableCount(), 1, 0, 0)}};
    for (int axis = 0; axis < dimension(); ++axis) {
        parts.front().velocity[axis] = waves(unitVector(axis)).forward.speed;
    }
    if (along.backward) {
        parts.push_back({{along.backward->speed}, combination(along, variableCount(), 0, 1, 0)});
    }
    if (restCount() > 0) {
        parts.push_back({{along.restSpeed}, combination(along, variableCount(), 0, 0, 1)});
    }
    return parts;
}

bool Equation::operator==(const Equation& other) const
{
    return &type() == &other.type() && dimension() == other.dimension() &&
           arguments() == other.arguments();
}

} // namespace fluxscope
