#pragma once

#include <string>

namespace fluxscope::bench {

/// The one that Highway chooses here.
std::string instructionSet();

/// While it lives, Highway chooses AVX2, as on most laptops, if this machine has a better one.
class HeldToAvx2 {
public:
    static bool changesAnything();

    HeldToAvx2();
    ~HeldToAvx2();
    HeldToAvx2(const HeldToAvx2&) = delete;
    HeldToAvx2& operator=(const HeldToAvx2&) = delete;
};

/// One core's floating-point operations per second in independent fused multiply-adds.
double peakFlops();

/// One core's bytes per second, read and written, while it updates 400 MB in place.
double memoryBandwidth();

} // namespace fluxscope::bench
