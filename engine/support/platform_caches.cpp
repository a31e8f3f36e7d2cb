#include "engine/support/platform_caches.h"

#include <unistd.h>

namespace fluxscope {

Caches machineCaches()
{
    const auto sizeOr = [](int name, double usual) {
        const long size = sysconf(name);
        return size > 0 ? static_cast<double>(size) : usual;
    };
    // In a virtual machine the question can take microseconds.
    static const Caches caches{sizeOr(_SC_LEVEL2_CACHE_SIZE, 0x1p19),
                               sizeOr(_SC_LEVEL3_CACHE_SIZE, 0x1p23)};
    return caches;
}

} // namespace fluxscope
