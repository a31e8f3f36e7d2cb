#include "engine/methods/boundaries.h"

#include "engine/support/parallel.h"

#include <algorithm>
#include <span>

namespace fluxscope {
namespace {

/// The sites of a layer across one axis. Axes are done in order, so a layer includes the ghosts of
/// the axes before: that fills the corners.
Box layerAcross(const State& state, int axis)
{
    Box layer = state.grid().allSites();
    for (int before = 0; before < axis; ++before) {
        layer.first[before] -= state.ghostSites();
        layer.count[before] += 2 * state.ghostSites();
    }
    layer.count[axis] = 1;
    return layer;
}

/// Fills layers across one axis, or the same part of each.
class LayerFiller {
public:
    LayerFiller(State& state, int axis, const Box& layer)
        : m_state(state), m_axis(axis), m_layer(layer)
    {
    }

    void copy(int variable, int from, int to, double factor = 1)
    {
        if (m_axis == 0) {
            const std::ptrdiff_t pitch = m_state.variableCount() * m_state.variableStride();
            for (int z = m_layer.first[2]; z < m_layer.first[2] + m_layer.count[2]; ++z) {
                const double* source = &m_state(variable, {from, 0, z});
                double* target = &m_state(variable, {to, 0, z});
                for (int y = 0; y < m_layer.count[1]; ++y) {
                    target[y * pitch] = factor * source[y * pitch];
                }
            }
            return;
        }
        // Along x the layer is two runs, of which the one with the boundaries' sites is longer.
        for (std::int64_t row = 0; row < m_layer.rowCount(); ++row) {
            for (const int parity : {0, 1}) {
                const Index start = shifted(m_layer.rowStart(row), 0, parity);
                const double* source = &m_state(variable, shifted(start, m_axis, from));
                double* target = &m_state(variable, shifted(start, m_axis, to));
                const int count = m_layer.count[0] / 2 + 1 - parity;
#pragma omp simd
                for (int i = 0; i < count; ++i) {
                    target[i] = factor * source[i];
                }
            }
        }
    }

    /// Gives the averages in layer `to` the mean of their face in layer `from`.
    void averageFaces(int variable, int from, int to)
    {
        const int dimension = m_state.grid().dimension;
        Box face = Box::cube(dimension, -1, 1);
        face.first[m_axis] = from - to;
        face.count[m_axis] = 1;
        Box centres = m_layer;
        centres.step = 2;
        for (int axis = 0; axis < dimension; ++axis) {
            const int skipped = isMidCell(m_layer.first[axis]) ? 0 : 1;
            centres.first[axis] = axis == m_axis ? to : m_layer.first[axis] + skipped;
            centres.count[axis] = axis == m_axis ? 1 : (m_layer.count[axis] - skipped + 1) / 2;
        }
        if (centres.size() == 0) {
            return;
        }
        std::array<std::pair<std::ptrdiff_t, double>, 9> taps{};
        const auto used = std::span(taps).first(face.size());
        for (std::int64_t n = 0; n < face.size(); ++n) {
            used[n] = {m_state.address(0, centres.first + face[n]) -
                           m_state.address(0, centres.first),
                       simpsonWeight(face[n], dimension, m_axis)};
        }
        centres.forEach([&](const Index& centre) {
            double* average = &m_state(variable, centre);
            double mean = 0;
            for (const auto& [offset, weight] : used) {
                mean += weight * average[offset];
            }
            *average = mean;
        });
    }

private:
    State& m_state;
    int m_axis;
    Box m_layer;
};

void fillGhosts(State& state, const Equation& equation, int axis, const Box& layer, int variable,
                bool hasPointValues)
{
    const bool isNormalVelocity = equation.variables()[variable].axis == axis;
    const bool isEven = hasPointValues && !equation.physics().isLinear() &&
                        state.grid().boundary[axis] == Boundary::ZeroGradient;
    LayerFiller filler(state, axis, layer);
    const Boundary boundary = state.grid().boundary[axis];
    const int last = 2 * state.grid().cells[axis];
    if (boundary == Boundary::Periodic) {
        filler.copy(variable, last, 0);
    }
    // Both ends go outwards together: on a short axis, one's ghosts are made from the other's.
    for (int k = 1; k <= state.ghostSites(); ++k) {
        for (const auto& [edge, outward] : {std::pair(0, -1), {last, 1}}) {
            const int ghost = edge + outward * k;
            if (boundary == Boundary::Periodic) {
                filler.copy(variable, ghost - outward * last, ghost);
                continue;
            }
            const auto [depth, sign] =
                isEven ? GhostSource{k, 1}
                       : ghostSource(boundary, k, isNormalVelocity, hasPointValues);
            filler.copy(variable, edge - outward * depth, ghost, sign);
            if (isMidCell(k) && depth == 0) {
                filler.averageFaces(variable, edge, ghost);
            }
        }
    }
}

/// In 3-D, a strip stays in the cache for all its layers and variables.
void fillGhostsInStrips(State& state, const Equation& equation, int axis, bool hasPointValues)
{
    const Box layer = layerAcross(state, axis);
    const int other = axis == 2 ? 1 : 2;
    const auto width = static_cast<int>(1 + 400 / (layer.size() / layer.count[other]));
    parallelRanges(layer.count[other], 10 * width, [&](std::int64_t begin, std::int64_t end) {
        for (auto first = static_cast<int>(begin); first < end; first += width) {
            Box strip = layer;
            strip.first[other] += first;
            strip.count[other] = std::min(width, static_cast<int>(end) - first);
            for (int variable = 0; variable < state.variableCount(); ++variable) {
                fillGhosts(state, equation, axis, strip, variable, hasPointValues);
            }
        }
    });
}

/// What fillGhosts does on a periodic x, in one pass through the state instead of one for each
/// layer.
void wrapAlongX(State& state)
{
    Box starts = state.grid().allSites();
    starts.count[0] = 1;
    const int last = 2 * state.grid().cells[0];
    starts.forEach([&](const Index& start) {
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            const auto at = [&](int x) -> double& { return state(variable, shifted(start, 0, x)); };
            at(0) = at(last);
            for (int k = 1; k <= state.ghostSites(); ++k) {
                at(-k) = at(last - k);
                at(last + k) = at(k);
            }
        }
    });
}

/// The same on a periodic y or z, where the runs of all variables can be copied as one.
void wrapRows(State& state, int axis)
{
    const int ghosts = state.ghostSites();
    const int last = 2 * state.grid().cells[axis];
    const int other = 3 - axis;
    const Box sites = state.grid().allSites();
    const int margin = other < axis ? ghosts : 0;
    const std::ptrdiff_t length = state.variableCount() * state.variableStride();
    const auto wrap = [&](std::int64_t begin, std::int64_t end) {
        for (auto row = static_cast<int>(begin); row < end; ++row) {
            const Index start = shifted({-ghosts, 0, 0}, other, row - margin);
            const auto copy = [&](int from, int to) {
                std::copy_n(&state(0, shifted(start, axis, from)), length,
                            &state(0, shifted(start, axis, to)));
            };
            copy(last, 0);
            for (int k = 1; k <= ghosts; ++k) {
                copy(last - k, -k);
                copy(k, last + k);
            }
        }
    };
    parallelRanges(sites.count[other] + 2 * margin, 1 + 40'000 / length, wrap);
}

void fillBoundaries(State& state, const Equation& equation, bool hasPointValues, int firstAxis = 0)
{
    const Grid& grid = state.grid();
    // First the sites on the boundaries themselves, since any ghost may be made from them.
    for (int axis = firstAxis; axis < grid.dimension; ++axis) {
        LayerFiller filler(state, axis, layerAcross(state, axis));
        const int end = 2 * grid.cells[axis];
        if (grid.boundary[axis] == Boundary::Wall) {
            const int normal = equation.velocity(axis).value();
            filler.copy(normal, 0, 0, 0);
            filler.copy(normal, end, end, 0);
        } else if (grid.boundary[axis] == Boundary::Periodic && !grid.isPeriodic()) {
            for (int variable = 0; variable < state.variableCount(); ++variable) {
                filler.copy(variable, end, 0);
            }
        }
    }
    const bool wrapsAlongX = firstAxis == 0 && grid.boundary[0] == Boundary::Periodic;
    if (wrapsAlongX) {
        wrapAlongX(state);
    }
    for (int axis = wrapsAlongX ? 1 : firstAxis; axis < grid.dimension; ++axis) {
        if (axis > 0 && grid.boundary[axis] == Boundary::Periodic) {
            wrapRows(state, axis);
            continue;
        }
        fillGhostsInStrips(state, equation, axis, hasPointValues);
    }
}

/// The centres of the cells that touch a site, along the axes from `firstAxis` on.
Box touching(const Grid& grid, const Index& site, int firstAxis)
{
    Box centres{site, {1, 1, 1}, 2};
    for (int axis = firstAxis; axis < grid.dimension; ++axis) {
        if (!isMidCell(site[axis])) {
            const bool wraps = grid.boundary[axis] == Boundary::Periodic;
            const bool hasLower = wraps || site[axis] > 0;
            const bool hasUpper = wraps || site[axis] < 2 * grid.cells[axis];
            centres.first[axis] += hasLower ? -1 : 1;
            centres.count[axis] = hasLower && hasUpper ? 2 : 1;
        }
    }
    return centres;
}

/// For one variable's sites along x, from the first mid-cell one to the last.
void interpolateInside(State& state, int variable, const Index& firstMiddle)
{
    const int cells = state.grid().cells[0];
    const Box rows = touching(state.grid(), firstMiddle, 1);
    const double share = 1.0 / static_cast<double>(rows.size());
    double* middles = &state(variable, firstMiddle);
    double* faces = &state(variable, shifted(firstMiddle, 0, 1));
    for (std::int64_t row = 0; row < rows.size(); ++row) {
        const double* averages = &state(variable, rows[row]);
        const bool isFirst = row == 0;
        const bool isLast = row + 1 == rows.size();
#pragma omp simd
        for (int i = 0; i < cells - 1; ++i) {
            faces[i] = ((isFirst ? 0 : faces[i]) + averages[i] + averages[i + 1]) *
                       (isLast ? share / 2 : 1);
        }
#pragma omp simd
        for (int i = 0; i < cells; ++i) {
            middles[i] = ((isFirst ? 0 : middles[i]) + averages[i]) * (isLast ? share : 1);
        }
    }
}

/// Gives each point the mean of the cells that touch it.
void interpolatePoints(State& state)
{
    const Grid& grid = state.grid();
    Box starts = grid.allSites();
    starts.count[0] = 1;
    starts.forEach([&](const Index& start) {
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            interpolateInside(state, variable, shifted(start, 0, 1));
            for (const Index& end : {start, shifted(start, 0, 2 * grid.cells[0])}) {
                const Box centres = touching(grid, end, 0);
                double sum = 0;
                centres.forEach([&](const Index& centre) { sum += state(variable, centre); });
                state(variable, end) = sum / static_cast<double>(centres.size());
            }
        }
    });
}

} // namespace

void applyBoundaries(State& state, const Discretisation& discretisation)
{
    fillBoundaries(state, discretisation.equation, discretisation.scheme.hasPointValues());
}

void applyBoundariesAfterX(State& state, const Discretisation& discretisation)
{
    fillBoundaries(state, discretisation.equation, discretisation.scheme.hasPointValues(), 1);
}

void completeState(State& state, const Discretisation& discretisation)
{
    if (discretisation.scheme.hasPointValues()) {
        applyBoundaries(state, discretisation);
    } else {
        completeFromAverages(state, discretisation.equation);
    }
}

void completeFromAverages(State& state, const Equation& equation)
{
    fillBoundaries(state, equation, false);
    interpolatePoints(state);
}

} // namespace fluxscope
