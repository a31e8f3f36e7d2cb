#include "engine/methods/boundaries.h"

#include <algorithm>

namespace fluxscope {
namespace {

/// Fills layers across one axis. Axes are done in order, so a layer includes the ghosts of the
/// axes before: that fills the corners.
class LayerFiller {
public:
    LayerFiller(State& state, int axis)
        : m_state(state), m_axis(axis), m_layer(state.grid().allSites())
    {
        for (int before = 0; before < axis; ++before) {
            m_layer.first[before] -= state.ghostSites();
            m_layer.count[before] += 2 * state.ghostSites();
        }
        m_layer.count[axis] = 1;
    }

    void copy(int variable, int from, int to, double factor = 1)
    {
        if (m_axis == 0) {
            for (int z = 0; z < m_layer.count[2]; ++z) {
                for (int y = 0; y < m_layer.count[1]; ++y) {
                    m_state(variable, {to, y, z}) = factor * m_state(variable, {from, y, z});
                }
            }
            return;
        }
        // Along x the layer is two runs, of which the one with the boundaries' sites is longer.
        for (std::int64_t row = 0; row < m_layer.rowCount(); ++row) {
            for (const int parity : {0, 1}) {
                const Index start = shifted(m_layer.rowStart(row), 0, parity);
                const double* source = &m_state(variable, shifted(start, m_axis, from));
                std::transform(source, source + m_layer.count[0] / 2 + 1 - parity,
                               &m_state(variable, shifted(start, m_axis, to)),
                               [factor](double value) { return factor * value; });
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
            centres.first[axis] = axis == m_axis ? to : m_layer.first[axis] + 1;
            centres.count[axis] = axis == m_axis ? 1 : m_layer.count[axis] / 2;
        }
        centres.forEach([&](const Index& centre) {
            double mean = 0;
            face.forEach([&](const Index& offset) {
                mean +=
                    simpsonWeight(offset, dimension, m_axis) * m_state(variable, centre + offset);
            });
            m_state(variable, centre) = mean;
        });
    }

private:
    State& m_state;
    int m_axis;
    Box m_layer;
};

void fillGhosts(State& state, const Equation& equation, int axis, int variable, bool hasPointValues)
{
    const bool isNormalVelocity = equation.variables()[variable].axis == axis;
    const bool isEven = hasPointValues && !equation.physics().isLinear() &&
                        state.grid().boundary[axis] == Boundary::ZeroGradient;
    LayerFiller filler(state, axis);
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

void fillBoundaries(State& state, const Equation& equation, bool hasPointValues)
{
    const Grid& grid = state.grid();
    // First the sites on the boundaries themselves, since any ghost may be made from them.
    for (int axis = 0; axis < grid.dimension; ++axis) {
        LayerFiller filler(state, axis);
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
    for (int axis = 0; axis < grid.dimension; ++axis) {
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            fillGhosts(state, equation, axis, variable, hasPointValues);
        }
    }
}

/// Gives each point the mean of the cells that touch it.
void interpolatePoints(State& state)
{
    const Grid& grid = state.grid();
    grid.allSites().forEach([&](const Index& site) {
        Box touching{site, {1, 1, 1}, 2};
        for (int axis = 0; axis < grid.dimension; ++axis) {
            if (!isMidCell(site[axis])) {
                const bool wraps = grid.boundary[axis] == Boundary::Periodic;
                const bool hasLower = wraps || site[axis] > 0;
                const bool hasUpper = wraps || site[axis] < 2 * grid.cells[axis];
                touching.first[axis] += hasLower ? -1 : 1;
                touching.count[axis] = hasLower && hasUpper ? 2 : 1;
            }
        }
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            double sum = 0;
            touching.forEach([&](const Index& centre) { sum += state(variable, centre); });
            state(variable, site) = sum / static_cast<double>(touching.size());
        }
    });
}

} // namespace

void applyBoundaries(State& state, const Discretisation& discretisation)
{
    fillBoundaries(state, discretisation.equation, discretisation.scheme.hasPointValues());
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
