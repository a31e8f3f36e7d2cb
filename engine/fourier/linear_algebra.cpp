#include "engine/fourier/linear_algebra.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

namespace fluxscope {

Matrix product(const Matrix& a, const Matrix& b)
{
    return a * b;
}

std::vector<Complex> eigenvalues(const Matrix& matrix)
{
    if (matrix.imag().cwiseAbs().maxCoeff() <= 1e-13 * matrix.real().cwiseAbs().maxCoeff()) {
        const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix.real(), false);
        // It can fail to converge on the defective matrices of special wave vectors.
        if (solver.info() == Eigen::Success) {
            return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
        }
    }
    const Eigen::ComplexEigenSolver<Matrix> solver(matrix, false);
    return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

Matrix kernel(const Matrix& matrix)
{
    // The kernel is the orthogonal complement of the adjoint's range.
    Eigen::ColPivHouseholderQR<Matrix> decomposition(matrix.adjoint());
    decomposition.setThreshold(1e-11);
    const Matrix q = decomposition.householderQ();
    return q.rightCols(matrix.cols() - decomposition.rank());
}

} // namespace fluxscope
