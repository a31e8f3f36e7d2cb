#include "engine/fourier/prepare.h"

#include "engine/fourier/linear_algebra.h"
#include "engine/fourier/state_spectrum.h"
#include "engine/support/parallel.h"

namespace fluxscope {

void projectOntoStationaryStates(State& state, const Equation& equation, const Job& job)
{
    const Symbol upwind({equation, state.grid(), Scheme{}});
    StateSpectrum spectrum(state, upwind);
    const Box modes = spectrum.transform().modes();

    double largest = 0;
    for (std::int64_t i = 0; i < modes.size(); ++i) {
        largest = std::max(largest, spectrum.mode(i).norm());
    }
    parallelRanges(modes.size(), 64, job, [&](std::int64_t begin, std::int64_t end) {
        for (std::int64_t i = begin; i < end; ++i) {
            const Vector amplitudes = spectrum.mode(i);
            if (amplitudes.norm() <= 1e-15 * largest) {
                spectrum.setMode(i, Vector::Zero(amplitudes.size())); // only round-off
                continue;
            }
            const Matrix basis =
                kernel(upwind.evolutionMatrix(spectrum.transform().beta(modes[i])));
            spectrum.setMode(i, product(basis, product(basis.adjoint(), amplitudes)));
        }
    });
    std::move(spectrum).writeTo(state);
}

} // namespace fluxscope
