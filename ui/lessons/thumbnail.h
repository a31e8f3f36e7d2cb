#pragma once

#include "engine/cases/case.h"
#include "engine/support/job.h"

#include <QImage>

namespace fluxscope {

/// A square picture of a case at its end time, or after as long as is quick: in 1-D all panels'
/// curves, and otherwise the last panel's field. Throws Cancelled.
QImage thumbnailOf(Case setup, int pixels, const Job& job);

} // namespace fluxscope
