#pragma once

#include <vector>

namespace fluxscope::bench {

/// The baseline for the tuned stepper: the upwind RK3 step of acoustics as plain loops that the
/// compiler makes vectors of 256 bits from. Each stage passes through memory, on one thread, and no
/// time goes into the boundaries. The grid is 1024^2 or 100^3, which the compiler knows.
class PlainSweeps {
public:
    explicit PlainSweeps(int dimension);

    /// With the instruction set that Highway would choose now.
    void step();

private:
    int m_dimension;
    /// The state, two stages and the centres.
    std::vector<std::vector<double>> m_arrays;
};

} // namespace fluxscope::bench
