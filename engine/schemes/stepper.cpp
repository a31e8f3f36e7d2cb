#include "engine/schemes/stepper.h"

#include "engine/schemes/stencil_kernel.h"
#include "engine/schemes/stencil_stepper.h"

namespace fluxscope {

std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation)
{
    return std::make_unique<StencilStepper>(discretisation, vectorSweep);
}

double stepperBytes(const Discretisation& discretisation)
{
    return StencilStepper::bytes(discretisation);
}

} // namespace fluxscope
