#include "engine/schemes/stepper.h"

#include "engine/schemes/stencil_kernel.h"
#include "engine/schemes/stencil_stepper.h"
#include "engine/schemes/wavefront/wavefront_stepper.h"

namespace fluxscope {

std::unique_ptr<Stepper> makeStepper(const Discretisation& discretisation)
{
    if (WavefrontStepper::handles(discretisation)) {
        return std::make_unique<WavefrontStepper>(discretisation);
    }
    return std::make_unique<StencilStepper>(discretisation, vectorSweep);
}

double stepperBytes(const Discretisation& discretisation)
{
    return WavefrontStepper::handles(discretisation) ? WavefrontStepper::bytes(discretisation)
                                                     : StencilStepper::bytes(discretisation);
}

} // namespace fluxscope
