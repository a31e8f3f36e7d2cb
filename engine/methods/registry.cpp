#include "engine/methods/classical/classical.h"
#include "engine/methods/finite_volume.h"
#include "engine/methods/semi_discrete/semi_discrete.h"

namespace fluxscope {

std::vector<const Method*>& methods()
{
    static std::vector<const Method*> all{
        &semiDiscrete(),
        &classical(),
        &finiteVolume(),
    };
    return all;
}

} // namespace fluxscope
