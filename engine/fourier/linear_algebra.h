#pragma once

// Eigen's decompositions take long to compile, so they are instantiated once, behind these.

#include "engine/fourier/symbol.h"

namespace fluxscope {

Matrix product(const Matrix& a, const Matrix& b);

/// A matrix that is real up to round-off takes a real solver, which is several times faster.
std::vector<Complex> eigenvalues(const Matrix& matrix);

/// An orthonormal basis of the right kernel, in columns.
Matrix kernel(const Matrix& matrix);

} // namespace fluxscope
