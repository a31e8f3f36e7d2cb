#include "engine/fourier/linear_algebra.h"

#include <Eigen/Eigenvalues>

namespace fluxscope {
namespace {

template <typename Solver>
Eigensystem resultOf(const Solver& solver, bool withVectors)
{
    return {{solver.eigenvalues().begin(), solver.eigenvalues().end()},
            withVectors ? Matrix(solver.eigenvectors()) : Matrix()};
}

} // namespace

bool isNearlyReal(const Matrix& matrix)
{
    return matrix.imag().cwiseAbs().maxCoeff() <= 1e-13 * matrix.real().cwiseAbs().maxCoeff();
}

Eigensystem eigensystem(const Matrix& matrix, bool withVectors)
{
    if (isNearlyReal(matrix)) {
        const Eigen::MatrixXd real = matrix.real();
        const Eigen::EigenSolver<Eigen::MatrixXd> solver(real, withVectors);
        // It can fail to converge on the defective matrices of special wave vectors.
        if (solver.info() == Eigen::Success) {
            return resultOf(solver, withVectors);
        }
    }
    return resultOf(Eigen::ComplexEigenSolver<Matrix>(matrix, withVectors), withVectors);
}

} // namespace fluxscope
