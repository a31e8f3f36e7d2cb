#pragma once

#include "engine/equations/rows.h"

#include <memory>

namespace fluxscope {

/// The Euler equations on the widest vectors that the processor has.
std::unique_ptr<const NonlinearRows> makeGasRows(int dimension, double gamma);

} // namespace fluxscope
