#pragma once

#include "engine/live/snapshot.h"
#include "tests/support/fixtures.h"

namespace fluxscope::test {

inline QString explanationOf(const PanelSnapshot& panel)
{
    return panel.blowUp.value_or(BlowUp{}).explanation.c_str();
}

inline Case smallCase(const QString& overrides = {})
{
    return caseOf("compare-splits", "grid.cells=[8,8] time.end=5 view.pace=flat-out " + overrides);
}

inline const Measurement& lastSample(const PanelSnapshot& panel)
{
    return panel.history[panel.history.size() - 1];
}

inline double lastError(const PanelSnapshot& panel)
{
    return lastSample(panel).errors[0].value_or(Norms{NAN}).l1;
}

inline double batchError(Case setup, int panel, double time)
{
    setup.endTime = time;
    return errorsOf(BatchRun(setup, setup.panel(panel)).run(), 0).l1;
}

} // namespace fluxscope::test
