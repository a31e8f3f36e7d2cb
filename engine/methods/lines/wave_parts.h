#pragma once

#include "engine/methods/stencil.h"

namespace fluxscope {

/// The characteristic variables along an axis that move: each is left . q, and adds to q along
/// right.
std::vector<Wave> movingWaves(const Equation& equation, int axis);
/// The same at a state, which matters if the equation is nonlinear.
std::vector<Wave> movingWaves(const Equation& equation, int axis, const Values& q);

/// A wave's change in a step is the sum of these weights times its averages in the cells -2 to 2.
using WaveChange = std::array<double, 5>;

/// One sweep per axis, in which each wave changes as `changeAt` says for its Courant number.
std::vector<Stencil> sweepsByWave(const Discretisation& d, double dt,
                                  const std::function<WaveChange(double courant)>& changeAt);

} // namespace fluxscope
