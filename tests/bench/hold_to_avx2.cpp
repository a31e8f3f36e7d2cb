// A program that is started with this library preloaded takes its kernels for AVX2.

#include <hwy/targets.h>

namespace {

[[gnu::constructor]] void holdToAvx2()
{
    hwy::SetSupportedTargetsForTest(HWY_AVX2);
}

} // namespace
