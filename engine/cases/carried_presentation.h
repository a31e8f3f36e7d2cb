#pragma once

// What becomes of a case's heading and view when its problem changes.

#include "engine/cases/case.h"

namespace fluxscope {

/// The title of a case that is no longer, or never was, a built-in one.
inline constexpr std::string_view ownProblemTitle = "My problem";

/// Drops a title or a description that the program wrote. The user's own words stay.
void forgetBuiltInHeading(Case& setup);

/// Lets go of the zoom, the line, the slices' positions and the probes.
void forgetPlaces(View& view);

/// The view of `before`, for `after`. A setting that was at its default takes the new default, and
/// so does one that `after` doesn't allow.
View carriedView(const Case& before, const Computation& after);

} // namespace fluxscope
