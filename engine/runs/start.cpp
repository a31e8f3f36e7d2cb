#include "engine/runs/start.h"

#include "engine/cases/sampling.h"
#include "engine/fourier/prepare.h"
#include "engine/fourier/spectral_reference.h"
#include "engine/io/files.h"
#include "engine/io/npy.h"
#include "engine/schemes/boundaries.h"

#include <fmt/format.h>

#include <cmath>

namespace fluxscope {
namespace {

using Notes = std::vector<std::string>;

/// Refuses values that aren't finite, and notes ends that differ although they are one site.
void inspectStoredState(const State& state, const Equation& equation, Notes& notes)
{
    const Grid& grid = state.grid();
    double largest = 0;
    double gap = 0;
    for (int variable = 0; variable < state.variableCount(); ++variable) {
        grid.allSites().forEach([&](const Index& site) {
            const double value = state(variable, site);
            if (!(std::abs(value) <= maxDataValue)) {
                throw InputError(fmt::format(
                    "{} is {:g} at the index [{}, {}]. Values must be finite, and {:g} at most.",
                    equation.variableNames()[variable], value, variable,
                    fmt::join(site.begin(), site.begin() + grid.dimension, ", "), maxDataValue));
            }
            largest = std::max(largest, std::abs(value));
            for (int axis = 0; axis < grid.dimension; ++axis) {
                if (site[axis] == 0 && grid.boundary[axis] == Boundary::Periodic) {
                    const Index twin = shifted(site, axis, 2 * grid.cells[axis]);
                    gap = std::max(gap, std::abs(value - state(variable, twin)));
                }
            }
        });
    }
    if (gap > 1e-6 * largest) {
        notes.push_back(
            fmt::format("initial.file: on a periodic axis the first layer should repeat "
                        "the last, but differs by up to {:.3g}. The last is used.",
                        gap));
    }
}

State readState(const Case& setup, const Grid& grid, Notes& notes)
{
    std::ifstream stream = openForReading(setup.initial.file);
    try {
        State state = readNpy(stream, grid, setup.equation.variableCount());
        bool pointsAreRead = false;
        for (int panel = 0; panel < setup.panelCount(); ++panel) {
            pointsAreRead = pointsAreRead || setup.panel(panel).scheme.hasPointValues();
        }
        if (!pointsAreRead) {
            completeState(state, setup.panel(0));
        }
        inspectStoredState(state, setup.equation, notes);
        return state;
    } catch (const InputError& error) {
        throw InputError("initial.file",
                         fmt::format("{}: {}", setup.initial.file.string(), error.what()));
    }
}

std::shared_ptr<const Reference> spectralReference(const Case& setup, const Grid& grid,
                                                   Lattice lattice, const Job& job, Notes& notes)
{
    const auto data = [&]() -> PointFunction {
        auto evaluate = std::make_shared<FormulaEvaluator>(setup.initial.formulas, setup.equation,
                                                           FormulaRole::Initial);
        return [evaluate](const Point& point) { return (*evaluate)(point); };
    };
    FourierSeries series = expandInFourierSeries(data, setup.equation.variableCount(), grid, job);
    if (series.relativeError > 1e-8) {
        notes.push_back(fmt::format(
            "The initial data are too rough for an exact spectral reference: they have a kink, a "
            "jump or very fine detail, or are not periodic. The reference may be off by {:.0e} of "
            "their size, and by more near a jump.",
            series.relativeError));
    }
    return std::make_shared<SpectralReference>(std::move(series), setup.equation, grid, lattice);
}

std::shared_ptr<const Reference> makeReference(const Case& setup, const State& initial,
                                               const Job& job, Notes& notes)
{
    const Grid& grid = initial.grid();
    const Lattice lattice = setup.reference.on == ErrorSites::Nodes
                                ? Lattice::nodes()
                                : Lattice::averages(grid.dimension);
    switch (setup.referenceKind()) {
    case ReferenceKind::Initial:
        return std::make_shared<SteadyReference>(initial, lattice);
    case ReferenceKind::Spectral:
        return spectralReference(setup, grid, lattice, job, notes);
    case ReferenceKind::Formula:
        return std::make_shared<FormulaReference>(setup.reference.formulas, setup.equation, grid,
                                                  lattice);
    case ReferenceKind::None:
        break;
    }
    return nullptr;
}

} // namespace

Start makeStart(const Case& setup, const Grid& grid, const Job& job)
{
    Start start;
    if (setup.initial.mode) {
        start.state = sampleMode(*setup.initial.mode, setup.equation, grid);
    } else if (!setup.initial.file.empty()) {
        start.state = readState(setup, grid, start.notes);
    } else {
        start.state =
            sampleFormulas(setup.initial.formulas, setup.equation, grid, job.part(0, 0.9));
    }
    if (setup.initial.prepare) {
        projectOntoStationaryStates(start.state, setup.equation, job.part(0.9, 1));
    }
    applyBoundaries(start.state, {setup.equation, grid, Scheme{}});
    start.reference = makeReference(setup, start.state, job.silent(), start.notes);
    return start;
}

} // namespace fluxscope
