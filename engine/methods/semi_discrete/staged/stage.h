#pragma once

#include "engine/methods/discretisation.h"
#include "engine/methods/semi_discrete/staged/cell_runs.h"
#include "engine/methods/semi_discrete/staged/run_kernels.h"

namespace fluxscope {

/// One forward-Euler step of semi-discrete Active Flux, run by run, for any equation with rows.
/// Points move by J+ D q + J- D* q with J at their own state, and averages by Simpson's rule over
/// the flux of the points on their faces.
///
/// Between two begin()s, threads may work at once on different sites.
class Stage {
public:
    /// The states must be alike, and `result` none of the other two.
    struct Task {
        const State* base = nullptr;
        const State* source = nullptr;
        State* result = nullptr;
        Mixture mixture;
        double dt = 0;
    };

    /// The rows must outlive it.
    Stage(const Discretisation& discretisation, const RowPhysics& rows);

    static double bytes(const Grid& grid, int variables)
    {
        return (1 + grid.dimension) * CellRuns::bytes(grid, variables);
    }

    void begin(const Task& task);
    /// Finds the values at these cells' centres, and the fluxes through their upper faces. An
    /// update needs those of its own cell and the ones around, ghosts included.
    void prepare(const Segment& cells);

    /// Writes these unknowns' results. It returns their forward-Euler values, which last until this
    /// thread's next call.
    [[nodiscard]] ConstRun update(const Segment& sites) const;

    /// Gives the upper face of a cell, perhaps a ghost, the local Lax-Friedrichs flux between the
    /// averages. The cells on both sides need an update() afterwards.
    void flattenFace(const Index& centre, int axis);

    /// As update(), by a local Lax-Friedrichs step between the neighbouring sites, for up to a
    /// segment's worth of points anywhere.
    [[nodiscard]] ConstRun smoothPoints(std::span<const Index> points) const;
    /// The same for one, with no change at all.
    void holdPoint(const Index& site) const;

private:
    /// Asks the cache for what the same sites of the next rows will need.
    void lookAhead(const Segment& sites) const;
    void findFaceFluxes(const Segment& cells, int axis);
    void findPointChanges(const Segment& sites, Run change) const;
    [[nodiscard]] ConstRun finish(const Segment& sites, Run change) const;

    Grid m_grid;
    int m_variables;
    Viscosity m_viscosity;
    const RowPhysics& m_rows;
    const RunKernels& m_kernels;
    Task m_task;
    CellRuns m_centres;
    /// By axis, through each cell's upper face.
    std::vector<CellRuns> m_fluxes;
    /// By axis, the points of that face from the cell's centre. Opposite ones follow each other.
    std::vector<std::vector<Index>> m_facePoints;
    std::vector<Quad> m_centreQuads;
    /// From a site to the same one of the next row of cells, in memory.
    std::ptrdiff_t m_nextRow = 0;
};

} // namespace fluxscope
