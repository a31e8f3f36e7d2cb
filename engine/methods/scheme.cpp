#include "engine/methods/scheme.h"

#include <fmt/core.h>

namespace fluxscope {

std::string Split::label() const
{
    return isBlend() ? fmt::format("Blend {:g}", blend) : labelOf(splitNames, *this);
}

Scheme Scheme::with(const Method& other) const
{
    return {&other, split, integrator, cfl, &other == method ? arguments : Arguments()};
}

std::string Scheme::describe() const
{
    std::string text(method->label);
    text += method->hasSplit ? ", " + split.label() : "";
    text += method->hasIntegrator ? ", " + labelOf(integratorNames, integrator) : "";
    return fmt::format("{}, CFL {:g}", text, cfl);
}

} // namespace fluxscope
