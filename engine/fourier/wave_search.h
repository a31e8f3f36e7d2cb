#pragma once

#include "engine/fourier/symbol.h"
#include "engine/support/job.h"

#include <functional>

namespace fluxscope {

struct WaveMinimum {
    Beta beta{};
    double value = 0;
};

/// The least value, over all wave vectors, of a function of the scheme's spectrum: a scan of the
/// wave vectors that differ by more than a symmetry, refined around its best points.
/// The function is called from several threads.
WaveMinimum minimiseOverWaves(const Symbol& symbol,
                              const std::function<double(const Beta&)>& function, const Job& job);

} // namespace fluxscope
