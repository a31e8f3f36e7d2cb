#include "engine/schemes/boundaries.h"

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
            m_layer.first[before] -= State::ghostSites;
            m_layer.count[before] += 2 * State::ghostSites;
        }
        m_layer.count[axis] = 1;
    }

    void copy(int variable, int from, int to, double factor = 1)
    {
        const Index origin{};
        const std::ptrdiff_t source = m_state.address(variable, shifted(origin, m_axis, from));
        const std::ptrdiff_t target = m_state.address(variable, shifted(origin, m_axis, to));
        const std::ptrdiff_t base = m_state.address(0, origin);
        double* data = m_state.data();
        m_layer.forEach([&](const Index& site) {
            const std::ptrdiff_t along = m_state.address(0, site) - base;
            data[target + along] = factor * data[source + along];
        });
    }

    /// Gives the averages in layer `to` the mean of their face in layer `from`.
    void averageFaces(int variable, int from, int to)
    {
        const int dimension = m_state.grid().dimension;
        Box face = Box::cube(dimension, -1, 1);
        face.first[m_axis] = from - to;
        face.count[m_axis] = 1;
        m_layer.forEach([&](const Index& site) {
            const Index centre = shifted(site, m_axis, to);
            if (Lattice::of(centre) == Lattice::averages(dimension)) {
                double mean = 0;
                face.forEach([&](const Index& offset) {
                    mean += simpsonWeight(offset, dimension, m_axis) *
                            m_state(variable, centre + offset);
                });
                m_state(variable, centre) = mean;
            }
        });
    }

private:
    State& m_state;
    int m_axis;
    Box m_layer;
};

/// One end of an axis that isn't periodic: `edge` is its site, and `outward` is +1 or -1.
void fillEnd(LayerFiller& filler, const Discretisation& d, int axis, int variable, int edge,
             int outward)
{
    if (d.grid.boundary[axis] == Boundary::Wall) {
        const bool isNormalVelocity = variable == axis;
        if (isNormalVelocity) {
            filler.copy(variable, edge, edge, 0);
        }
        for (int k = 1; k <= State::ghostSites; ++k) {
            filler.copy(variable, edge - outward * k, edge + outward * k,
                        isNormalVelocity ? -1 : 1);
        }
    } else if (d.scheme.hasPointValues()) {
        for (int k = 1; k <= State::ghostSites; ++k) {
            filler.copy(variable, edge, edge + outward * k);
        }
        filler.averageFaces(variable, edge, edge + outward);
    } else {
        filler.copy(variable, edge - outward, edge + outward);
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
    const Grid& grid = state.grid();
    for (int axis = 0; axis < grid.dimension; ++axis) {
        LayerFiller filler(state, axis);
        const int last = 2 * grid.cells[axis];
        for (int variable = 0; variable < state.variableCount(); ++variable) {
            if (grid.boundary[axis] != Boundary::Periodic) {
                fillEnd(filler, discretisation, axis, variable, 0, -1);
                fillEnd(filler, discretisation, axis, variable, last, +1);
                continue;
            }
            for (int k = 0; k <= State::ghostSites; ++k) {
                filler.copy(variable, last - k, -k);
            }
            for (int k = 1; k <= State::ghostSites; ++k) {
                filler.copy(variable, k, last + k);
            }
        }
    }
}

void completeState(State& state, const Discretisation& discretisation)
{
    applyBoundaries(state, discretisation);
    if (!discretisation.scheme.hasPointValues()) {
        interpolatePoints(state);
    }
}

} // namespace fluxscope
