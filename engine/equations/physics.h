#pragma once

// What an equation's own file says of it. All else is derived from this, in equation.h.

#include "engine/model/grid.h"
#include "engine/model/parameter.h"
#include "engine/model/values.h"

#include <memory>
#include <optional>

namespace fluxscope {

class VelocityField;

struct Variable {
    /// As in case files: "u".
    std::string name;
    /// "Velocity u"
    std::string label;
    /// As in ParaView, where the components of a vector share it: "velocity".
    std::string quantity;
    /// For a component of the velocity, which a wall or a mirror across that axis negates. The
    /// components follow each other, from x on.
    std::optional<int> axis;
    /// It is an amount of something, rather than a departure from a level.
    bool isAmount = false;
};

/// An eigenvalue of J . n, and its eigenvectors with left . right = 1.
struct Wave {
    double speed = 0;
    Values right{};
    Values left{};
};

/// The waves along a unit vector n. What the one or two of them leave, such as vortices, moves at
/// `restSpeed`.
struct Waves {
    Wave forward;
    std::optional<Wave> backward;
    double restSpeed = 0;
};

/// A system  dq/dt + sum_a df_a(q)/dx_a = 0  with the Jacobians J_a = df_a/dq, in one dimension and
/// with its parameters' values. It never changes.
class Physics {
public:
    virtual ~Physics() = default;

    [[nodiscard]] virtual std::vector<Variable> variables() const = 0;
    [[nodiscard]] virtual Waves waves(const Point& n, const Values& q) const = 0;

    /// Why it can't have that boundary along an axis, or nothing.
    [[nodiscard]] virtual std::string objectionTo(Boundary /*boundary*/, int /*axis*/) const
    {
        return {};
    }

    /// The velocity that carries its one variable, if that varies in space. waves() then tells
    /// nothing but the eigenvectors.
    [[nodiscard]] virtual const VelocityField* velocityField() const { return nullptr; }

    // The rest need be given only by a system whose J depends on q.

    [[nodiscard]] virtual bool isLinear() const { return true; }
    [[nodiscard]] virtual Values flux(int axis, const Values& q) const;
    /// Whether the state has a meaning.
    [[nodiscard]] virtual bool admits(const Values& /*q*/) const { return true; }
    /// Stands in where speeds are needed and there are no data yet.
    [[nodiscard]] virtual Values typicalState() const { return {}; }
};

/// An entry of the registry.
struct EquationType {
    /// As in equation.kind.
    std::string_view name;
    std::string_view label;
    /// The equation as the window shows it.
    std::string_view formula;
    /// What the analysis calls its forward and backward waves.
    std::string_view waveName;
    std::vector<const Parameter*> parameters;
    /// The arguments lie in their ranges. Throws InputError if they have no meaning together.
    std::shared_ptr<const Physics> (*make)(int dimension, const Arguments& arguments);
};

template <typename System>
std::shared_ptr<const Physics> makePhysics(int dimension, const Arguments& arguments)
{
    return std::make_shared<const System>(dimension, arguments);
}

constexpr Point unitVector(int axis)
{
    return {axis == 0 ? 1.0 : 0.0, axis == 1 ? 1.0 : 0.0, axis == 2 ? 1.0 : 0.0};
}

} // namespace fluxscope
