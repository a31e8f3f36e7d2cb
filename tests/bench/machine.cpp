#include "tests/bench/machine.h"

#include "engine/support/aligned_vector.h"
#include "tests/bench/timing.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/machine.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fluxscope::bench::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, lineDoubles>;

/// Returns the operations done. Twelve chains cover the latency and still fit the registers.
double multiplyAndAdd(double* data, int rounds)
{
    constexpr int chains = 12;
    std::array<hn::Vec<Tag>, chains> sums;
    for (int n = 0; n < chains; ++n) {
        sums[n] = hn::Set(Tag(), data[n]);
    }
    const auto factor = hn::Set(Tag(), data[chains]);
    for (int round = 0; round < rounds; ++round) {
        HWY_UNROLL(12)
        for (int n = 0; n < chains; ++n) {
            sums[n] = hn::MulAdd(sums[n], factor, factor);
        }
    }
    for (int n = 0; n < chains; ++n) {
        hn::Store(sums[n], Tag(), data + n * lineDoubles);
    }
    return 2.0 * chains * rounds * hn::MaxLanes(Tag());
}

void negate(double* data, std::size_t count)
{
    for (std::size_t i = 0; i < count; i += hn::Lanes(Tag())) {
        hn::Store(hn::Neg(hn::Load(Tag(), data + i)), Tag(), data + i);
    }
}

const char* targetName()
{
    return hwy::TargetName(HWY_TARGET);
}

} // namespace
} // namespace fluxscope::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope::bench {

HWY_EXPORT(multiplyAndAdd);
HWY_EXPORT(negate);
HWY_EXPORT(targetName);

std::string instructionSet()
{
    return HWY_DYNAMIC_DISPATCH(targetName)();
}

double peakFlops()
{
    double operations = 0;
    const double seconds = bestSeconds([&] {
        AlignedVector data(128, 0.5);
        operations = HWY_DYNAMIC_DISPATCH(multiplyAndAdd)(data.data(), 20'000'000);
    });
    return operations / seconds;
}

double memoryBandwidth()
{
    AlignedVector data(50'000'000, 1.0);
    const double seconds = bestSeconds([&] {
        HWY_DYNAMIC_DISPATCH(negate)
        (data.data(), data.size());
    });
    return 2.0 * sizeof(double) * static_cast<double>(data.size()) / seconds;
}

} // namespace fluxscope::bench
#endif
