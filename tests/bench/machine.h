#pragma once

#include <string>

namespace fluxscope::bench {

/// The one that Highway chooses here.
std::string instructionSet();

/// One core's floating-point operations per second in independent fused multiply-adds.
double peakFlops();

/// One core's bytes per second, read and written, while it updates 400 MB in place.
double memoryBandwidth();

} // namespace fluxscope::bench
