#include "engine/fourier/stability.h"

#include "engine/fourier/linear_algebra.h"
#include "engine/fourier/wave_search.h"
#include "engine/support/errors.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// Above any explicit scheme's limit.
constexpr double highestCfl = 4;
/// A limit below this comes from the tolerances, not from the scheme.
constexpr double lowestCfl = 5e-3;

/// Bisects for the largest stable CFL number between a stable and an unstable one.
template <typename Predicate>
double lastStable(double stable, double unstable, double precision, Predicate&& isStable)
{
    while (unstable - stable > precision) {
        const double middle = (stable + unstable) / 2;
        (isStable(middle) ? stable : unstable) = middle;
    }
    return stable;
}

/// The CFL number at which -cfl mu first leaves the integrator's stability region, or `bound` if
/// that is less. mu is an eigenvalue of E in units of the crossing time.
double exitFromStabilityRegion(Complex mu, int stages, double bound)
{
    // Eigenvalues of defective matrices are good to about the cube root of the round-off.
    if (mu.real() < -1e-5) {
        return 0;
    }
    mu.real(std::max(mu.real(), 0.0));
    const auto isStable = [&](double cfl) {
        return std::norm(taylorExponential(-cfl * mu, stages)) <= 1 + 1e-12;
    };
    // In the left half plane these regions are star-shaped about 0, so a ray leaves them once.
    return isStable(bound) ? bound : lastStable(0, bound, 1e-12, isStable);
}

/// E doesn't depend on the time step, so each eigenvalue gives its own limit.
CflLimit methodOfLinesLimit(const Discretisation& d, const Job& job)
{
    const Symbol symbol(d);
    const auto limitAt = [&](const Beta& beta) {
        double limit = highestCfl;
        for (const Complex mu : symbol.evolutionEigenvalues(beta)) {
            limit = exitFromStabilityRegion(mu * d.crossingTime(), d.scheme.stageCount(), limit);
        }
        return limit;
    };
    const WaveMinimum lowest = minimiseOverWaves(d, limitAt, job);
    return {lowest.value, lowest.beta};
}

/// How far the modes that move stay below modulus 1; negative if one grows. In 3-D the longest
/// waves are the first to grow, like beta^2, so that factor is divided out.
double stabilityMargin(const Symbol& symbol, const Beta& beta)
{
    double largest = 0;
    for (const Complex mu : symbol.evolutionEigenvalues(beta)) {
        const Complex factor = symbol.amplificationFactor(mu);
        largest = std::max(largest, std::abs(factor - 1.0) < 1e-11 ? 0 : std::abs(factor));
    }
    double squaredLength = 1e-6;
    for (const double component : beta) {
        squaredLength += std::pow(2 * std::sin(component / 2), 2);
    }
    return (1 + 1e-12 - largest) / squaredLength;
}

CflLimit classicalLimit(Discretisation d, const Job& job)
{
    // Searching all waves is dear. So bisect on the worst wave known, then look just below the
    // result for a wave that is worse, until there is none.
    CflLimit limit{1.25, {}};
    for (double probe = limit.cfl; probe > lowestCfl; probe = limit.cfl - 2e-4) {
        d.scheme.cfl = probe;
        const Symbol symbol(d);
        const WaveMinimum worst = minimiseOverWaves(
            d, [&](const Beta& beta) { return stabilityMargin(symbol, beta); }, job);
        if (worst.value >= 0) {
            break;
        }
        limit = {lastStable(0, probe, 2e-5,
                            [&](double cfl) {
                                job.throwIfStopped();
                                d.scheme.cfl = cfl;
                                return stabilityMargin(Symbol(d), worst.beta) >= 0;
                            }),
                 worst.beta};
    }
    // Rounded to the precision of the search, so that a limit of exactly 1/2 comes out as such.
    limit.cfl = std::round(limit.cfl * 1e4) / 1e4;
    return limit;
}

std::vector<double> sortedModuli(const Symbol& symbol, const Beta& beta)
{
    std::vector<double> moduli;
    for (const Complex mu : symbol.evolutionEigenvalues(beta)) {
        moduli.push_back(std::abs(symbol.amplificationFactor(mu)));
    }
    std::ranges::sort(moduli);
    return moduli;
}

} // namespace

CflLimit cflLimit(const Discretisation& discretisation, const Job& job)
{
    CflLimit limit = discretisation.scheme.isMethodOfLines()
                         ? methodOfLinesLimit(discretisation, job)
                         : classicalLimit(discretisation, job);
    if (limit.cfl < lowestCfl) {
        limit.cfl = 0;
    }
    return limit;
}

Growth fastestGrowth(const Discretisation& discretisation, const Job& job)
{
    const Symbol symbol(discretisation);
    const WaveMinimum fastest = minimiseOverWaves(
        discretisation, [&](const Beta& beta) { return -sortedModuli(symbol, beta).back(); }, job);
    return {fastest.beta, -fastest.value};
}

Beta toBeta(const std::vector<double>& numbers, int dimension, const std::string& key)
{
    if (std::ssize(numbers) != dimension ||
        !std::ranges::all_of(numbers, [](double value) { return std::isfinite(value); })) {
        throw InputError(key, "give one finite number per axis, " + std::to_string(dimension) +
                                  " here, separated by commas.");
    }
    Beta beta{};
    std::ranges::copy(numbers, beta.begin());
    return beta;
}

std::vector<double> amplificationModuli(const Discretisation& discretisation, const Beta& beta)
{
    return sortedModuli(Symbol(discretisation), beta);
}

Stationarity stationarity(const Discretisation& discretisation)
{
    // The kernel only grows at special wave vectors, and two unrelated ones aren't both special.
    const Symbol symbol(discretisation);
    const auto dimensionAt = [&](const Beta& beta) {
        return static_cast<int>(kernel(symbol.evolutionMatrix(beta)).cols());
    };
    const int found = std::min(dimensionAt({0.83, 1.37, 2.11}), dimensionAt({1.91, -0.71, 1.13}));
    const int exact = discretisation.equation.stationaryModeCount();
    return {found, exact > 0 && exact <= found && found <= exact << discretisation.grid.dimension};
}

} // namespace fluxscope
