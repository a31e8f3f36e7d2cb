#pragma once

#include "engine/cases/view.h"
#include "engine/problem/computation.h"
#include "engine/settings/key.h"

namespace fluxscope {

/// The settings of [view]. The computation must outlive them.
KeyTable<View> viewKeys(const Computation& setup);

/// With the defaults that suit the computation.
View defaultView(const Computation& setup);

/// Throws InputError.
void validateView(const View& view, const Computation& setup);

} // namespace fluxscope
