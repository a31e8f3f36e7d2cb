#include "engine/equations/registry.h"

#include "engine/equations/acoustics.h"
#include "engine/equations/advection.h"
#include "engine/equations/burgers.h"
#include "engine/equations/euler/euler.h"

namespace fluxscope {

std::vector<const EquationType*>& equationTypes()
{
    static std::vector<const EquationType*> types{
        &acoustics(),
        &advection(),
        &burgers(),
        &euler(),
    };
    return types;
}

} // namespace fluxscope
