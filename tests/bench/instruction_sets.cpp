#include "tests/bench/instruction_sets.h"

#include <fmt/core.h>
#include <hwy/targets.h>

#include <QByteArray>
#include <QScopeGuard>

namespace fluxscope::bench {

void onBothInstructionSets(const std::function<void()>& bench)
{
    if ((hwy::SupportedTargets() & HWY_AVX3) == 0) {
        bench();
        return;
    }
    fmt::print("With AVX-512:\n");
    bench();

    fmt::print("Held to AVX2:\n");
    const QByteArray preloaded = qgetenv("LD_PRELOAD");
    const auto release = qScopeGuard([&] {
        hwy::SetSupportedTargetsForTest(0);
        qputenv("LD_PRELOAD", preloaded);
    });
    hwy::SetSupportedTargetsForTest(HWY_AVX2);
    qputenv("LD_PRELOAD", HOLD_LIBRARY " " + preloaded);
    bench();
}

} // namespace fluxscope::bench
