#pragma once

#include "engine/cases/case.h"
#include "engine/support/errors.h"

namespace fluxscope {

/// About the most memory that running one panel of a case to its end takes.
double batchBytes(const Case& setup, const Discretisation& panel, bool jump);

/// The same for all its panels in the window, which also keeps states to go back to.
double windowBytes(const Case& setup);

/// Throws notEnoughMemory() if that much isn't available.
void requireMemory(double bytes);

/// The error for a grid that doesn't fit, whether foreseen or found by a failed allocation.
InputError notEnoughMemory(double bytes);

} // namespace fluxscope
