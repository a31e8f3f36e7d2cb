#include "engine/fourier/wave_search.h"

#include "engine/fourier/symmetry.h"
#include "engine/support/parallel.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

using std::numbers::pi;
using Function = std::function<double(const Beta&)>;

/// Intervals from 0 to pi. Matrices of 32 rows cost a hundred times those of 8, and a longer reach
/// makes finer features.
int scanIntervals(const Symbol& symbol)
{
    const Discretisation& d = symbol.discretisation();
    const std::array intervals{64, 16, d.equation.variableCount() > 1 ? 6 : 8};
    return std::max(intervals.at(d.grid.dimension - 1), 2 * symbol.reach());
}

std::vector<WaveMinimum> scanPoints(const Symbol& symbol)
{
    // Opposite waves have conjugate spectra, and a wave's images have its own.
    const int intervals = scanIntervals(symbol);
    const std::vector<Symmetry> symmetries = symmetriesOf(symbol);
    Box box = Box::cube(symbol.discretisation().grid.dimension, 1 - intervals, intervals);
    box.first[0] = 0;
    box.count[0] = intervals + 1;

    std::vector<WaveMinimum> points;
    box.forEach([&](const Index& n) {
        if (const Index other = representativeOf(n, symmetries); other != n && box.holds(other)) {
            return;
        }
        const double spacing = pi / intervals;
        points.push_back({{n[0] * spacing, n[1] * spacing, n[2] * spacing}, 0});
        // Long waves in a few directions: a fault that fades as beta -> 0 may lie between 0 and
        // the first point of the scan.
        if (std::max({n[0], std::abs(n[1]), std::abs(n[2])}) == 2) {
            points.push_back({{n[0] * 0.02, n[1] * 0.02, n[2] * 0.02}, 0});
        }
    });
    return points;
}

/// A compass search: it needs no derivatives, which a least eigenvalue often lacks.
WaveMinimum descend(WaveMinimum best, double stride, int dimension, const Function& function,
                    const Job& job)
{
    constexpr int mostRounds = 60;
    for (int round = 0; round < mostRounds && stride > 2e-3; ++round) {
        job.throwIfStopped();
        bool moved = false;
        for (int direction = 0; direction < 2 * dimension; ++direction) {
            Beta beta = best.beta;
            beta[direction / 2] += direction % 2 == 0 ? stride : -stride;
            if (const double value = function(beta); value < best.value - 1e-11) {
                best = {beta, value};
                moved = true;
            }
        }
        stride /= moved ? 1 : 2.5;
    }
    return best;
}

} // namespace

WaveMinimum minimiseOverWaves(const Symbol& symbol, const Function& function, const Job& job)
{
    std::vector<WaveMinimum> points = scanPoints(symbol);
    parallelRanges(std::ssize(points), 8, job.silent(), [&](std::int64_t begin, std::int64_t end) {
        for (std::int64_t i = begin; i < end; ++i) {
            points[i].value = function(points[i].beta);
        }
    });
    std::ranges::stable_sort(points, {}, &WaveMinimum::value);

    constexpr int starts = 4;
    const double stride = pi / scanIntervals(symbol) / 2;
    parallelEach(starts, [&](int i) {
        points[i] =
            descend(points[i], stride, symbol.discretisation().grid.dimension, function, job);
    });
    WaveMinimum best = *std::ranges::min_element(points, {}, &WaveMinimum::value);
    for (double& component : best.beta) {
        component = std::remainder(component, 2 * pi);
    }
    return best;
}

} // namespace fluxscope
