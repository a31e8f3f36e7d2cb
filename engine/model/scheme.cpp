#include "engine/model/scheme.h"

#include <fmt/core.h>

namespace fluxscope {

std::string Split::label() const
{
    return isBlend() ? fmt::format("Blend {:g}", blend) : labelOf(splitNames, *this);
}

std::string Scheme::describe() const
{
    std::string text = labelOf(methodNames, method);
    if (isMethodOfLines()) {
        text += fmt::format(", {}, {}", split.label(), labelOf(integratorNames, integrator));
    }
    return fmt::format("{}, CFL {:g}", text, cfl);
}

} // namespace fluxscope
