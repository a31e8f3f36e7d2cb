#include "engine/methods/semi_discrete/staged/stage.h"

#include <algorithm>

namespace fluxscope {
namespace {

struct StageScratch {
    Batch mean;
    Batch jump;
    Batch change;
    /// For points that are no run.
    Batch own;
    Batch other;
};

StageScratch& stageScratch()
{
    thread_local StageScratch scratch;
    return scratch;
}

/// What gives a cell's value at its centre, such that Simpson's rule gives its average.
std::vector<Quad> centreQuads(const State& state)
{
    const int dimension = state.grid().dimension;
    const auto distanceTo = [&, home = state.grid().centres().first](const Index& offset) {
        return state.address(0, home + offset) - state.address(0, home);
    };
    const Box cube = Box::cube(dimension, -1, 1);
    std::vector<Quad> quads;
    for (int zeros = maxDimension - 1; zeros >= maxDimension - dimension; --zeros) {
        std::vector<std::ptrdiff_t> pairs;
        double weight = 0;
        for (std::int64_t n = 0; n < cube.size() / 2; ++n) {
            if (std::ranges::count(cube[n], 0) == zeros) {
                pairs.insert(pairs.end(),
                             {distanceTo(cube[n]), distanceTo(cube[cube.size() - 1 - n])});
                weight = -simpsonWeight(cube[n], dimension) / simpsonWeight({}, dimension);
            }
        }
        // A pair that is left over counts twice, at half the weight.
        for (std::size_t n = 0; n < pairs.size(); n += 4) {
            const std::size_t other = n + 2 < pairs.size() ? n + 2 : n;
            quads.push_back({other == n ? weight / 2 : weight,
                             {pairs[n], pairs[n + 1], pairs[other], pairs[other + 1]}});
        }
    }
    return quads;
}

} // namespace

Stage::Stage(const Discretisation& discretisation, const RowPhysics& rows)
    : m_grid(discretisation.grid), m_variables(discretisation.equation.variableCount()),
      m_viscosity(discretisation.scheme.split.viscosity()), m_rows(rows), m_kernels(runKernels()),
      m_centres(m_grid, m_variables)
{
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        m_fluxes.emplace_back(m_grid, m_variables);
        Box face = Box::cube(m_grid.dimension, -1, 1);
        face.first[axis] = face.count[axis] = 1;
        std::vector<Index>& points = m_facePoints.emplace_back();
        for (std::int64_t n = 0; n < face.size(); ++n) {
            points.push_back(face[n % 2 == 0 ? n / 2 : face.size() - 1 - n / 2]);
        }
    }
}

void Stage::begin(const Task& task)
{
    m_task = task;
    if (m_centreQuads.empty()) {
        m_centreQuads = centreQuads(*task.source);
        m_nextRow = m_grid.dimension == 1
                        ? 0
                        : task.source->address(0, {0, 2, 0}) - task.source->address(0, {});
    }
}

void Stage::prepare(const Segment& cells)
{
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        findFaceFluxes(cells, axis);
    }
    m_kernels.addQuads(runAt(*m_task.source, cells.start), m_centreQuads, m_variables, cells.count,
                       m_centres.at(cells.start));
}

void Stage::findFaceFluxes(const Segment& cells, int axis)
{
    for (int other = 1; other < m_grid.dimension; ++other) {
        if (cells.start[other] > 2 * m_grid.cells[other] ||
            (other != axis && cells.start[other] < 0)) {
            return; // no cell of the grid has these faces
        }
    }
    std::array<WeightedRun, 9> points;
    const auto end =
        std::ranges::transform(m_facePoints[axis], points.begin(), [&](const Index& offset) {
            return WeightedRun{runAt(*m_task.source, cells.start + offset),
                               simpsonWeight(offset, m_grid.dimension, axis)};
        }).out;
    m_rows.meanFlux(axis, {points.begin(), end}, cells.count, m_fluxes[axis].at(cells.start));
}

/// The runs are too short and too many for the processor to foresee.
void Stage::lookAhead(const Segment& sites) const
{
    const auto fetch = [&](ConstRun run) { m_kernels.fetch(run, m_variables, sites.count); };
    const Index next = shifted(sites.start, 1, 2);
    const Index prepared = shifted(next, m_grid.dimension - 1, 2);
    if (prepared[1] > 2 * m_grid.cells[1] + 2) {
        return;
    }
    fetch(runAt(*m_task.source, prepared));
    if (Lattice::of(prepared) == Lattice::averages(m_grid.dimension)) {
        fetch(m_centres.at(prepared));
        std::ranges::for_each(m_fluxes,
                              [&](const CellRuns& fluxes) { fetch(fluxes.at(prepared)); });
    }
}

ConstRun Stage::update(const Segment& sites) const
{
    constexpr double cellsInCache = 2048;
    if (sites.count > 1 && m_grid.dimension > 1 && m_grid.cellCount() > cellsInCache) {
        lookAhead(sites);
    }
    const Run change = stageScratch().change.run();
    if (Lattice::of(sites.start) != Lattice::averages(m_grid.dimension)) {
        findPointChanges(sites, change);
        return finish(sites, change);
    }
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        m_kernels.difference(m_fluxes[axis].at(shifted(sites.start, axis, -2)),
                             m_fluxes[axis].at(sites.start), m_task.dt / m_grid.width(axis),
                             axis > 0, m_variables, sites.count, change);
    }
    return finish(sites, change);
}

/// J+ D + J- D* = J (D + D*)/2 + V (D - D*)/2, and mid-cell D = D*.
void Stage::findPointChanges(const Segment& sites, Run change) const
{
    StageScratch& scratch = stageScratch();
    const Run mean = scratch.mean.run();
    const Run jump = scratch.jump.run();
    const ConstRun own = runAt(*m_task.source, sites.start);
    m_kernels.clear(m_variables, sites.count, change);
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        const auto q = [&](int k) {
            const Index site = shifted(sites.start, axis, k);
            return Lattice::of(site) == Lattice::averages(m_grid.dimension)
                       ? m_centres.at(site)
                       : runAt(*m_task.source, site);
        };
        const double ratio = m_task.dt / m_grid.width(axis);
        const bool isMid = isMidCell(sites.start[axis]);
        if (isMid) {
            m_kernels.difference(q(-1), q(1), ratio, false, m_variables, sites.count, mean);
        } else {
            m_kernels.oneSidedSlopes({q(-2), q(-1), own, q(1), q(2)}, ratio, m_variables,
                                     sites.count, mean, jump);
        }
        m_rows.addSplitProduct(axis, isMid ? Viscosity{} : m_viscosity, own, mean, jump,
                               sites.count, change);
    }
}

ConstRun Stage::finish(const Segment& sites, Run change) const
{
    m_kernels.mix(runAt(*m_task.base, sites.start), runAt(*m_task.source, sites.start),
                  m_task.mixture, m_variables, sites.count, change,
                  runAt(*m_task.result, sites.start), m_nextRow);
    return change;
}

void Stage::flattenFace(const Index& centre, int axis)
{
    const Run flux = stageScratch().mean.run();
    m_rows.faceFlux(axis, Viscosity::rusanov(), runAt(*m_task.source, centre),
                    runAt(*m_task.source, shifted(centre, axis, 2)), 1, flux);
    for (int variable = 0; variable < m_variables; ++variable) {
        *m_fluxes[axis].at(centre)[variable] = *flux[variable];
    }
}

ConstRun Stage::smoothPoints(std::span<const Index> points) const
{
    const auto count = static_cast<int>(points.size());
    const auto gather = [&](const State& state, int axis, int by, Batch& batch) {
        for (int n = 0; n < count; ++n) {
            const ConstRun q = runAt(state, shifted(points[n], axis, by));
            for (int variable = 0; variable < m_variables; ++variable) {
                batch.run()[variable][n] = *q[variable];
            }
        }
        return batch.run();
    };
    StageScratch& scratch = stageScratch();
    const Run below = scratch.mean.run();
    const Run above = scratch.jump.run();
    const Run change = scratch.change.run();
    const Run own = gather(*m_task.source, 0, 0, scratch.own);
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        m_rows.faceFlux(axis, Viscosity::rusanov(), gather(*m_task.source, axis, -1, scratch.other),
                        own, count, below);
        m_rows.faceFlux(axis, Viscosity::rusanov(), own,
                        gather(*m_task.source, axis, 1, scratch.other), count, above);
        m_kernels.difference(below, above, 2 * m_task.dt / m_grid.width(axis), axis > 0,
                             m_variables, count, change);
    }
    const Run results = below;
    m_kernels.mix(gather(*m_task.base, 0, 0, scratch.other), own, m_task.mixture, m_variables,
                  count, change, results, 0);
    for (int n = 0; n < count; ++n) {
        const Run q = runAt(*m_task.result, points[n]);
        for (int variable = 0; variable < m_variables; ++variable) {
            *q[variable] = results[variable][n];
        }
    }
    return change;
}

void Stage::holdPoint(const Index& site) const
{
    const Run change = stageScratch().change.run();
    m_kernels.clear(m_variables, 1, change);
    static_cast<void>(finish({site, 1}, change));
}

} // namespace fluxscope
