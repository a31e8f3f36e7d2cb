#pragma once

#include "engine/cases/case.h"
#include "engine/live/history.h"
#include "engine/live/slice.h"

#include <map>

namespace fluxscope {

struct BlowUp {
    double time = 0;
    /// Names the CFL limit.
    std::string explanation;
};

struct PanelSnapshot {
    Discretisation discretisation;
    std::shared_ptr<const Slice> slice;
    std::int64_t steps = 0;
    double energyRatio = 1;
    History history;
    /// A panel that blew up has stopped; all others are at the snapshot's time.
    std::optional<BlowUp> blowUp;
};

/// A change of scheme during the run.
struct Mark {
    double time = 0;
    int panel = 0;
    Scheme before;
    Scheme after;
};

/// What the window draws at one moment. It never changes once it is published.
struct Snapshot {
    /// With the schemes and the view now in force.
    std::shared_ptr<const Case> setup;
    /// Counts the cases loaded.
    int generation = 0;
    double time = 0;
    std::vector<PanelSnapshot> panels;
    std::vector<Mark> marks;
    /// The extremes of each field in the initial data, over the whole domain.
    std::map<Field, Interval> initialRanges;
    std::vector<std::string> notes;
};

} // namespace fluxscope
