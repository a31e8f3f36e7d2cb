#pragma once

#include "engine/equations/equation.h"

namespace fluxscope {

/// An ideal gas. It stores q = (rho, rho u[, rho v[, rho w]], E), and names (rho, u[, v[, w]], p).
///
///     d rho/dt + div(rho v) = 0
///     d(rho v)/dt + div(rho v v) + grad p = 0         p = (gamma - 1) (E - rho |v|^2 / 2)
///     dE/dt + div((E + p) v) = 0
const EquationType& euler();

} // namespace fluxscope
