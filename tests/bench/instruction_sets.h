#pragma once

#include <functional>

namespace fluxscope::bench {

/// Runs it as the machine allows. If that is better than AVX2, it runs again as on most laptops:
/// with the kernels held to AVX2, here and in each program that it starts. A heading names the set.
void onBothInstructionSets(const std::function<void()>& bench);

} // namespace fluxscope::bench
