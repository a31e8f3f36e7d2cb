#include "engine/methods/semi_discrete/semi_discrete.h"

#include "engine/methods/semi_discrete/wavefront/wavefront_stepper.h"
#include "engine/methods/stencil.h"

namespace fluxscope {
namespace {

Forms pointRate(const Discretisation& d, const Index& site)
{
    Forms sum;
    for (int axis = 0; axis < d.grid.dimension; ++axis) {
        const auto slope = [&](Side side) {
            return forEachVariable(d.equation, [&](int i) {
                return derivative(i, site, axis, d.grid.width(axis), side);
            });
        };
        addSplitProduct(sum, 1, d, axis, slope(Side::Lower), slope(Side::Upper));
    }
    return sum;
}

class SemiDiscrete : public Method {
public:
    SemiDiscrete()
        : Method({
              .name = "semi-discrete",
              .label = "Active Flux",
              .help = "Semi-discrete Active Flux updates its point values by differences. It is "
                      "third order.",
              .hasPointValues = true,
              .hasSplit = true,
              .hasIntegrator = true,
              .stepsPerJump = 100,
          })
    {
    }

    [[nodiscard]] std::vector<Stencil> sweeps(const Discretisation& d, double /*dt*/) const override
    {
        const auto values = [&](const Index& at) {
            return forEachVariable(d.equation, [&](int i) { return LinearForm::value(i, at); });
        };
        return {stencilOf(d, [&](const Index& site) {
            return Lattice::of(site) == Lattice::averages(d.grid.dimension)
                       ? fluxDifference(d, site, values)
                       : pointRate(d, site);
        })};
    }

    [[nodiscard]] std::unique_ptr<Stepper> makeStepper(const Discretisation& d) const override
    {
        return WavefrontStepper::handles(d) ? std::make_unique<WavefrontStepper>(d)
                                            : Method::makeStepper(d);
    }

    [[nodiscard]] double stepperBytes(const Discretisation& d) const override
    {
        return WavefrontStepper::handles(d) ? WavefrontStepper::bytes(d) : Method::stepperBytes(d);
    }
};

} // namespace

const Method& semiDiscrete()
{
    static const SemiDiscrete method;
    return method;
}

} // namespace fluxscope
