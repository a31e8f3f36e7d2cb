#pragma once

#include "ui/controller/binder.h"

namespace fluxscope {

/// Adds the ends and the boundary of each axis that the case has.
void addDomainRows(Section* section, const Binder& bind);

} // namespace fluxscope
