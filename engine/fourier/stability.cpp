#include "engine/fourier/stability.h"

#include "engine/fourier/linear_algebra.h"
#include "engine/fourier/wave_search.h"
#include "engine/support/errors.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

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
        double limit = 4.0 * symbol.reach(); // four stages see no further
        for (const Complex mu : symbol.evolutionEigenvalues(beta)) {
            limit = exitFromStabilityRegion(mu * d.crossingTime(), d.scheme.stageCount(), limit);
        }
        return limit;
    };
    const WaveMinimum lowest = minimiseOverWaves(symbol, limitAt, job);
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

/// A CFL number above the limit. A step can't be stable if waves outrun its reach. Below that,
/// there may be several stable ranges, which a small matrix can afford to look for.
double unstableCfl(Discretisation d, const Job& job)
{
    d.scheme.cfl = 0.37; // at whole numbers, taps vanish
    const Symbol general(d);
    const double beyondReach = 1.25 * general.reach();
    for (int rung = 0; general.reach() > 1 && general.size() <= maxVariables; ++rung) {
        d.scheme.cfl = rung == 0 ? 0.02 : 0.23 * rung;
        if (d.scheme.cfl > beyondReach) {
            break;
        }
        const Symbol symbol(d);
        if (minimiseOverWaves(
                symbol, [&](const Beta& beta) { return stabilityMargin(symbol, beta); }, job)
                .value < 0) {
            return d.scheme.cfl;
        }
    }
    return beyondReach;
}

/// For a method whose E depends on the time step.
CflLimit singleStepLimit(Discretisation d, const Job& job)
{
    // Searching all waves is dear. So bisect on the worst wave known, then look just below the
    // result for a wave that is worse, until there is none.
    CflLimit limit{unstableCfl(d, job), {}};
    for (double probe = limit.cfl; probe > lowestCfl; probe = limit.cfl - 2e-4) {
        d.scheme.cfl = probe;
        const Symbol symbol(d);
        const WaveMinimum worst = minimiseOverWaves(
            symbol, [&](const Beta& beta) { return stabilityMargin(symbol, beta); }, job);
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
    if (!discretisation.hasSymbol()) {
        Discretisation linear = discretisation;
        linear.equation = linear.equation.frozenOn(linear.grid);
        if (const Method* counterpart = linear.scheme.method->linearCounterpart()) {
            linear.scheme = linear.scheme.with(*counterpart);
        }
        return {linear.hasSymbol() ? cflLimit(linear, job).cfl
                                   : linear.scheme.method->cflLimitWithoutSymbol(linear),
                {}};
    }
    CflLimit limit = discretisation.scheme.method->hasIntegrator
                         ? methodOfLinesLimit(discretisation, job)
                         : singleStepLimit(discretisation, job);
    if (limit.cfl < lowestCfl) {
        limit.cfl = 0;
    }
    return limit;
}

Growth fastestGrowth(const Discretisation& discretisation, const Job& job)
{
    const Symbol symbol(discretisation);
    const WaveMinimum fastest = minimiseOverWaves(
        symbol, [&](const Beta& beta) { return -sortedModuli(symbol, beta).back(); }, job);
    return {fastest.beta, -fastest.value};
}

void requireSymbol(const Discretisation& discretisation)
{
    if (!discretisation.hasSymbol()) {
        throw InputError("scheme.method", "this scheme is not linear and the same in every cell, "
                                          "so it has no Fourier symbol to analyse.");
    }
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
    const int found = std::min(dimensionAt(generalWaves[0]), dimensionAt(generalWaves[1]));
    const int exact = discretisation.equation.stationaryModeCount();
    return {found, exact > 0 && exact <= found && found <= exact << discretisation.grid.dimension};
}

} // namespace fluxscope
