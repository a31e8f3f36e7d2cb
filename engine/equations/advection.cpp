#include "engine/equations/advection.h"

#include "engine/support/errors.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

const Parameter givenVelocity{
    .key = "velocity",
    .label = "Velocity a",
    .help = "The velocity that carries q along. It must not be zero.",
    .byDefault = Point{1, 1, 1},
    .allowed = {-largestScale, largestScale},
    .isRefusedElsewhere = true,
};

class Advection : public Physics {
public:
    Advection(int dimension, const Arguments& arguments)
    {
        std::copy_n(arguments.get<Point>(givenVelocity).begin(), dimension, m_velocity.begin());
        if (std::ranges::all_of(m_velocity, [](double a) { return std::abs(a) < smallestScale; })) {
            throw InputError("equation.velocity", "one component at least must not be zero, since "
                                                  "the time step follows from it.");
        }
    }

    [[nodiscard]] std::vector<Variable> variables() const override
    {
        return {{.name = "q", .label = "Quantity q", .quantity = "q", .isAmount = true}};
    }

    [[nodiscard]] Waves waves(const Point& n, const Values& /*q*/) const override
    {
        return {{std::inner_product(n.begin(), n.end(), m_velocity.begin(), 0.0), {1}, {1}}};
    }

private:
    Point m_velocity{};
};

} // namespace

const EquationType& advection()
{
    static const EquationType type{
        .name = "advection",
        .label = "Advection",
        .formula = "∂q/∂t + a·∇q = 0",
        .waveName = "advected",
        .parameters = {&givenVelocity},
        .make = makePhysics<Advection>,
    };
    return type;
}

} // namespace fluxscope
