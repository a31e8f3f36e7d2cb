#include "engine/fourier/linear_algebra.h"

#include <Eigen/LU>
#include <Eigen/QR>
#include <Eigen/SVD>

namespace fluxscope {

Matrix product(const Matrix& a, const Matrix& b)
{
    return a * b;
}

Matrix kernel(const Matrix& matrix, std::optional<Eigen::Index> dimension)
{
    // The kernel is the orthogonal complement of the adjoint's range.
    Eigen::ColPivHouseholderQR<Matrix> decomposition(matrix.adjoint());
    decomposition.setThreshold(1e-11);
    const Matrix q = decomposition.householderQ();
    return q.rightCols(dimension.value_or(matrix.cols() - decomposition.rank()));
}

Matrix inverse(const Matrix& matrix)
{
    Eigen::FullPivLU<Matrix> decomposition(matrix);
    decomposition.setThreshold(0);
    return decomposition.inverse();
}

std::vector<double> singularValues(const Matrix& matrix)
{
    const Eigen::Index size = std::max(matrix.rows(), matrix.cols());
    Matrix square = Matrix::Zero(size, size);
    square.topLeftCorner(matrix.rows(), matrix.cols()) = matrix;
    const Eigen::JacobiSVD<Matrix, Eigen::NoQRPreconditioner> decomposition(square);
    const auto first = decomposition.singularValues().begin();
    return {first, first + std::min(matrix.rows(), matrix.cols())};
}

Complex determinant(const Matrix& matrix)
{
    return Eigen::FullPivLU<Matrix>(matrix).determinant();
}

} // namespace fluxscope
