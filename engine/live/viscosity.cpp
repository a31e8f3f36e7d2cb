#include "engine/live/viscosity.h"

#include <cmath>

namespace fluxscope {
namespace {

/// The mean between two values, if one grows or decays exponentially into the other.
double logarithmicMean(double a, double b)
{
    return a > 0 && b > 0 && std::abs(a - b) > 1e-6 * a ? (a - b) / std::log(a / b) : (a + b) / 2;
}

} // namespace

std::vector<MeasuredViscosity> measuredViscosities(const History& history)
{
    std::vector<MeasuredViscosity> all;
    // Since the last change: the samples, and the integral from each one to the next.
    std::vector<const Measurement*> samples;
    std::vector<double> integrals;
    std::size_t first = 0;
    for (std::size_t i = 0; i < history.size(); ++i) {
        const Measurement& now = history[i];
        if (now.isBetweenSteps) {
            continue; // a short step has another CFL number, and so another viscosity
        }
        if (samples.empty() || samples.back()->changeCount != now.changeCount) {
            samples = {&now};
            integrals.clear();
            first = 0;
            continue;
        }
        const Measurement& last = *samples.back();
        integrals.push_back((now.time - last.time) *
                            logarithmicMean(last.gradientEnergy, now.gradientEnergy));
        samples.push_back(&now);
        while (samples[first + 1]->time < std::lerp(samples.front()->time, now.time, 0.9)) {
            ++first;
        }
        const double integral = std::reduce(integrals.begin() + first, integrals.end());
        const double before = samples[first]->diagnostics.energy;
        const double loss = before - now.diagnostics.energy;
        const bool isRoundOff = std::abs(loss) <= 1e-13 * before;
        const bool hasStructure = now.gradientEnergy > 1e-8 * samples.front()->gradientEnergy;
        all.push_back({now.time, !isRoundOff ? loss / (2 * integral) : (hasStructure ? 0 : NAN)});
    }
    return all;
}

} // namespace fluxscope
