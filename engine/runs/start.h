#pragma once

#include "engine/measure/reference.h"
#include "engine/problem/computation.h"
#include "engine/support/job.h"

namespace fluxscope {

/// What a case begins with on one grid. All schemes on that grid can share it.
struct Start {
    double time = 0;
    State state;
    /// Null if the case has none.
    std::shared_ptr<const Reference> reference;
    /// What the user should know about the data or the reference.
    std::vector<std::string> notes;
};

/// Samples or reads the initial data, prepares them if asked to, and sets up the reference.
/// Throws InputError, FileError or Cancelled.
Start makeStart(const Computation& setup, const Grid& grid, const Job& job = {});

/// Says how many steps a run takes, if they are more than `many`.
void noteLongRun(double duration, double dt, double many, std::vector<std::string>& notes);

} // namespace fluxscope
