#pragma once

#include "engine/fourier/symbol.h"

namespace fluxscope {

/// A mirroring and swapping of axes that leaves a scheme and its cells as they are. The realised
/// matrix at a wave's image is then that at the wave, with its unknowns renumbered and signed.
struct Symmetry {
    /// Axis a becomes axis `axis[a]`, in the direction `axisSign[a]`.
    Index axis;
    Index axisSign;
    /// Unknown i becomes `unknownSign[i]` times unknown `unknown[i]`.
    std::vector<int> unknown;
    std::vector<double> unknownSign;

    template <typename Number>
    [[nodiscard]] std::array<Number, maxDimension>
    image(const std::array<Number, maxDimension>& wave) const
    {
        std::array<Number, maxDimension> result{};
        for (int a = 0; a < maxDimension; ++a) {
            result[axis[a]] = axisSign[a] * wave[a];
        }
        return result;
    }
};

/// Each is found by trying it on the matrix. The identity comes first.
std::vector<Symmetry> symmetriesOf(const Symbol& symbol);

/// The one of a wave's images that stands for all: the greatest, x counting most.
Index representativeOf(const Index& wave, std::span<const Symmetry> symmetries);

bool hasAllMirrors(std::span<const Symmetry> symmetries, int dimension);

} // namespace fluxscope
