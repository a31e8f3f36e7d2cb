#include "engine/runs/memory.h"

#include "engine/measure/diagnostics.h"
#include "engine/schemes/stepper.h"
#include "engine/support/platform.h"
#include "engine/support/text.h"

#include <fmt/core.h>

namespace fluxscope {
namespace {

double stateBytes(const Discretisation& panel)
{
    return State::bytes(panel.grid, panel.equation.variableCount());
}

double referenceBytes(const Case& setup, const Discretisation& panel)
{
    const double latticeBytes =
        panel.grid.cellCount() * panel.equation.variableCount() * sizeof(double);
    switch (setup.referenceKind()) {
    case ReferenceKind::None:
        return 0;
    case ReferenceKind::Spectral:
        return 8 * latticeBytes; // the series, sampled up to twice as finely as the grid
    default:
        return 2 * latticeBytes;
    }
}

} // namespace

double batchBytes(const Case& setup, const Discretisation& panel, bool jump)
{
    const int states = 1 + (jump ? 3 : (setup.initial.prepare ? 1 : 0));
    return states * stateBytes(panel) + stepperBytes(panel) + referenceBytes(setup, panel) +
           DiagnosticProbe::bytes(panel.equation, panel.grid);
}

double windowBytes(const Case& setup)
{
    double bytes = 0;
    for (int index = 0; index < setup.panelCount(); ++index) {
        // The start, the copy that takes a short step, and the state at the last change of scheme.
        const Discretisation panel = setup.panel(index);
        bytes += batchBytes(setup, panel, false) + 3 * stateBytes(panel);
    }
    return bytes;
}

void requireMemory(double bytes)
{
    constexpr double addressable = 0x1p46;
    if (bytes > availableMemory().value_or(addressable)) {
        throw notEnoughMemory(bytes);
    }
}

InputError notEnoughMemory(double bytes)
{
    const auto available = availableMemory();
    const std::string have = available && *available < bytes
                                 ? fmt::format("only {} is available", describeBytes(*available))
                                 : "that much is not available";
    return {"grid.cells",
            fmt::format("this grid needs about {} of memory, and {}. Use fewer cells.",
                        describeBytes(bytes), have)};
}

} // namespace fluxscope
