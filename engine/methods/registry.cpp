#include "engine/methods/classical/classical.h"
#include "engine/methods/finite_volume.h"
#include "engine/methods/lax_friedrichs.h"
#include "engine/methods/semi_discrete/semi_discrete.h"
#include "engine/methods/slopes/high_resolution.h"
#include "engine/methods/slopes/linear_slopes.h"
#include "engine/methods/typed/custom.h"
#include "engine/methods/weno5.h"

namespace fluxscope {

std::vector<const Method*>& methods()
{
    static std::vector<const Method*> all{
        &semiDiscrete(), &classical(), &finiteVolume(),   &laxFriedrichs(), &laxWendroff(),
        &beamWarming(),  &fromm(),     &highResolution(), &weno5(),         &custom(),
    };
    return all;
}

} // namespace fluxscope
