#include "engine/runs/convergence.h"

#include "engine/problem/validation.h"
#include "engine/runs/jump.h"
#include "engine/runs/memory.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

Errors observedOrders(const ConvergenceRow& coarse, const ConvergenceRow& fine)
{
    const double refinement = std::log(1.0 * fine.grid.cells[0] / coarse.grid.cells[0]);
    const auto order = [&](double before, double after) {
        return std::log(before / after) / refinement;
    };
    Errors orders;
    for (int variable = 0; variable < maxVariables; ++variable) {
        const auto& before = coarse.result.last.errors[variable];
        const auto& after = fine.result.last.errors[variable];
        if (before && after) {
            orders[variable] = Norms{order(before->l1, after->l1), order(before->l2, after->l2),
                                     order(before->max, after->max)};
        }
    }
    return orders;
}

BatchRun::Way wayFor(const Computation& setup)
{
    const Discretisation panel = setup.panel(0);
    const bool jumps =
        panel.hasSymbol() && setup.duration() <= maxJumpTime &&
        jumpPays(panel, static_cast<std::int64_t>(setup.duration() / panel.timeStep()));
    return jumps ? BatchRun::Way::Jump : BatchRun::Way::Step;
}

std::vector<Computation> refinedCases(const Computation& setup, const Scheme& scheme,
                                      std::span<const int> cells)
{
    if (!setup.initial.file.empty()) {
        throw InputError("initial.file",
                         "a stored state fits one grid only, so it can't be refined.");
    }
    if (setup.referenceKind() == ReferenceKind::None) {
        throw InputError("reference.kind",
                         "a convergence study needs a reference to measure "
                         "errors against: initial, spectral, formula or riemann.");
    }
    if (cells.empty() || cells.front() < 1 ||
        std::ranges::adjacent_find(cells, std::greater_equal{}) != cells.end()) {
        throw InputError("cells", "give rising cell counts of 1 or more, as in 50,100,200.");
    }
    std::vector<Computation> cases;
    for (const int count : cells) {
        Computation& refined = cases.emplace_back(setup);
        refined.keepPanelAlone(0);
        refined.scheme = scheme;
        refined.grid = refinedGrid(setup.grid, count);
        validateProblem(refined);
        requireMemory(
            batchBytes(refined, refined.panel(0), wayFor(refined) == BatchRun::Way::Jump));
    }
    return cases;
}

/// In proportion to the number of cell-steps.
double cost(const Computation& setup)
{
    return setup.grid.cellCount() * setup.grid.cells[0];
}

} // namespace

Grid refinedGrid(const Grid& grid, int cellsAlongX)
{
    Grid refined = grid;
    for (int axis = 0; axis < grid.dimension; ++axis) {
        const double count = std::round(1.0 * grid.cells[axis] * cellsAlongX / grid.cells[0]);
        refined.cells[axis] = static_cast<int>(std::clamp(count, 1.0, maxCellsPerAxis + 1.0));
    }
    return refined;
}

void studyConvergence(const Computation& setup, const Scheme& scheme,
                      std::span<const int> cellsAlongX, const Job& job,
                      const std::function<void(const ConvergenceRow&)>& onRow)
{
    const std::vector<Computation> cases = refinedCases(setup, scheme, cellsAlongX);
    double total = 0;
    for (const Computation& refined : cases) {
        total += cost(refined);
    }

    double done = 0;
    std::optional<ConvergenceRow> previous;
    for (const Computation& refined : cases) {
        const Job part = job.part(done / total, (done + cost(refined)) / total);
        done += cost(refined);
        BatchRun run(refined, refined.panel(0), wayFor(refined), part.part(0, 0.2));
        if (setup.endTime > run.horizon().time) {
            throw InputError("time.end", "a convergence study measures errors at the end time. " +
                                             run.horizon().describe());
        }
        ConvergenceRow row{refined.grid, run.run(part.part(0.2, 1)), {}, run.notes()};
        const bool finished = row.result.status == RunStatus::Finished;
        if (previous && finished) {
            row.orders = observedOrders(*previous, row);
        }
        onRow(row);
        if (!finished) {
            return;
        }
        previous = std::move(row);
    }
}

} // namespace fluxscope
