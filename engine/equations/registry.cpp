#include "engine/equations/registry.h"

#include "engine/equations/acoustics.h"
#include "engine/equations/advection.h"

namespace fluxscope {

std::vector<const EquationType*>& equationTypes()
{
    static std::vector<const EquationType*> types{
        &acoustics(),
        &advection(),
    };
    return types;
}

} // namespace fluxscope
