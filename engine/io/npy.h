#pragma once

// States as NumPy arrays of shape (variables, 2Nx+1[, 2Ny+1[, 2Nz+1]]).

#include "engine/model/state.h"

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <vector>

namespace fluxscope {

std::vector<std::int64_t> arrayShape(const Grid& grid, int variableCount);

/// In C order.
std::vector<double> arrayValues(const State& state);

/// float64 in C order.
void writeNpy(std::ostream& stream, const State& state);

/// Reads float32 or float64, in either byte order and either index order. Throws InputError if
/// the data are something else, have the wrong shape, or are cut short.
State readNpy(std::istream& stream, const Grid& grid, int variableCount);

} // namespace fluxscope
