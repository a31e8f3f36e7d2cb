#pragma once

#include "engine/live/snapshot.h"
#include "ui/plots/chart.h"

namespace fluxscope {

/// A 1-D panel's field: its parabolas, or its flat cells, over the reference. Where the cells are
/// wide enough, their averages and point values are drawn too.
Chart profileChart(const Snapshot& snapshot, int panel, const Interval& range);

/// "p", "|v|"
QString fieldSymbol(Field field);

} // namespace fluxscope
