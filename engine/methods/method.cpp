#include "engine/methods/method.h"

#include "engine/methods/stencil_kernel.h"
#include "engine/support/expect.h"

#include <fmt/core.h>

namespace fluxscope {

std::string Method::nameOf(const Scheme& scheme) const
{
    return std::string(label) + (hasSplit ? ", " + scheme.split.inWords() : "");
}

std::string Method::objectionTo(const Discretisation& d) const
{
    return d.equation.physics().isLinear()
               ? ""
               : fmt::format("{} serves linear equations only, and {} is not one.", name,
                             d.equation.type().name);
}

std::vector<Stencil> Method::sweeps(const Discretisation& /*d*/, double /*dt*/) const
{
    throw BrokenContract("a method with a symbol gives its sweeps",
                         std::source_location::current());
}

std::unique_ptr<Stepper> Method::makeStepper(const Discretisation& d) const
{
    return std::make_unique<StencilStepper>(d, vectorSweep);
}

double Method::stepperBytes(const Discretisation& d) const
{
    return StencilStepper::bytes(d);
}

double Method::cflLimitWithoutSymbol(const Discretisation& /*d*/) const
{
    throw BrokenContract("a method with no symbol gives its CFL limit",
                         std::source_location::current());
}

} // namespace fluxscope
