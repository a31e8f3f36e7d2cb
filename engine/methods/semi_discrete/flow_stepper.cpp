#include "engine/methods/semi_discrete/flow_stepper.h"

#include "engine/equations/velocity_field.h"
#include "engine/methods/boundaries.h"
#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// Calls task(first site, room for a run's values) for each run of the box, on all threads.
template <typename Task>
void forEachRun(const Box& sites, Task&& task)
{
    parallelRanges(sites.rowCount(), 20'000 / sites.count[0],
                   [&](std::int64_t begin, std::int64_t end) {
                       const FlushDenormals flush;
                       std::vector<double> values;
                       for (std::int64_t row = begin; row < end; ++row) {
                           values.assign(sites.count[0], 0);
                           task(sites.rowStart(row), values);
                       }
                   });
}

} // namespace

State velocityAtSites(const Discretisation& discretisation)
{
    const Grid& grid = discretisation.grid;
    State velocity(grid, grid.dimension);
    const Box sites = grid.allSites();
    std::vector<Point> points(sites.count[0]);
    for (int axis = 0; axis < grid.dimension; ++axis) {
        for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
            for (int x = 0; x < sites.count[0]; ++x) {
                // What leaves a periodic axis at one end must enter at the other.
                Index site = shifted(sites.rowStart(row), 0, x);
                site[axis] += site[axis] == 0 && grid.boundary[axis] == Boundary::Periodic
                                  ? 2 * grid.cells[axis]
                                  : 0;
                points[x] = grid.position(site);
            }
            const std::vector<double> values =
                discretisation.equation.physics().velocityField()->at(grid, points)[axis];
            for (int x = 0; x < sites.count[0]; ++x) {
                velocity(axis, shifted(sites.rowStart(row), 0, x)) = values[x];
            }
        }
    }
    return velocity;
}

FlowStepper::FlowStepper(const Discretisation& discretisation)
    : m_discretisation(discretisation), m_velocity(velocityAtSites(discretisation)),
      m_source(discretisation.grid, 1), m_stage(discretisation.grid, 1)
{
}

void FlowStepper::advance(State& state, double dt, int steps)
{
    const Grid& grid = m_discretisation.grid;
    for (int step = 0; step < steps; ++step) {
        m_source = state;
        for (int remaining = m_discretisation.scheme.stageCount(); remaining > 0; --remaining) {
            findCentres();
            for (const Lattice lattice : allLattices(grid.dimension)) {
                forEachRun(grid.sites(lattice), [&](const Index& start, std::span<double> rates) {
                    lattice == Lattice::averages(grid.dimension) ? addAverageRates(start, rates)
                                                                 : addPointRates(start, rates);
                    std::transform(rates.begin(), rates.end(), &state(0, start), &m_stage(0, start),
                                   [factor = dt / remaining](double rate, double base) {
                                       return base - factor * rate;
                                   });
                });
            }
            applyBoundaries(m_stage, m_discretisation);
            std::swap(m_stage, m_source);
        }
        std::swap(state, m_source);
    }
}

void FlowStepper::findCentres()
{
    const int dimension = m_discretisation.grid.dimension;
    Box centres = m_discretisation.grid.centres();
    for (int axis = 0; axis < dimension; ++axis) {
        centres.first[axis] -= 2;
        centres.count[axis] += 2;
    }
    forEachRun(centres, [&](const Index& start, std::span<double> sums) {
        Box::cube(dimension, -1, 1).forEach([&](const Index& offset) {
            const double weight = (offset == Index{} ? 1 : -simpsonWeight(offset, dimension)) /
                                  simpsonWeight({}, dimension);
            std::transform(sums.begin(), sums.end(), &m_source(0, start + offset), sums.begin(),
                           [weight](double sum, double q) { return sum + weight * q; });
        });
        std::ranges::copy(sums, &m_source(0, start));
    });
}

void FlowStepper::addPointRates(const Index& start, std::span<double> rates) const
{
    const double upwinding = m_discretisation.scheme.split.isCentral ? 0 : 1;
    for (int axis = 0; axis < m_discretisation.grid.dimension; ++axis) {
        const auto q = [&](int k) { return &m_source(0, shifted(start, axis, k)); };
        const std::array sites{q(-2), q(-1), q(0), q(1), q(2)};
        const double* a = &m_velocity(axis, start);
        const double perWidth = 1 / m_discretisation.grid.width(axis);
        const bool isMid = isMidCell(start[axis]);
        for (std::size_t i = 0; i < rates.size(); ++i) {
            const double lower =
                isMid ? sites[3][i] - sites[1][i] : 3 * sites[2][i] - 4 * sites[1][i] + sites[0][i];
            const double upper = isMid ? lower : 4 * sites[3][i] - 3 * sites[2][i] - sites[4][i];
            rates[i] += (a[i] * (lower + upper) + upwinding * std::abs(a[i]) * (lower - upper)) /
                        2 * perWidth;
        }
    }
}

void FlowStepper::addAverageRates(const Index& start, std::span<double> rates) const
{
    const Grid& grid = m_discretisation.grid;
    Box::cube(grid.dimension, -1, 1).forEach([&](const Index& offset) {
        for (int axis = 0; axis < grid.dimension; ++axis) {
            const double weight =
                offset[axis] * simpsonWeight(offset, grid.dimension, axis) / grid.width(axis);
            const double* a = &m_velocity(axis, start + offset);
            const double* q = &m_source(0, start + offset);
            for (std::size_t i = 0; i < rates.size() && weight != 0; ++i) {
                rates[i] += weight * a[i] * q[i];
            }
        }
    });
}

} // namespace fluxscope
