// Friedrichs' symmetriser: if H is positive definite and every H J_a is symmetric, the derivatives
// conserve the integral of q . H q. So does the source, if H S is antisymmetric.

#include "engine/equations/linear/dense.h"
#include "engine/equations/linear/system_matrices.h"

#include <Eigen/LU>
#include <Eigen/SVD>

#include <algorithm>

namespace fluxscope {
namespace {

using Eigen::MatrixXd;

struct Demands {
    bool withSource = false;
    bool isDiagonal = false;
};

/// All that must vanish for H, as one column.
Eigen::VectorXd defectsOf(const MatrixXd& form, const SystemMatrices& system, Demands demands)
{
    const int size = system.size;
    MatrixXd defects = MatrixXd::Zero(size, size * (maxDimension + 2L));
    const auto add = [&](int block, const SmallMatrix& entries, double sign) {
        const MatrixXd matrix = denseOf(entries, size);
        if (const double largest = largestEntry(matrix); largest > 0) {
            const MatrixXd right = form * matrix;
            const MatrixXd left = MatrixXd(matrix.transpose()) * form;
            defects.middleCols(static_cast<Eigen::Index>(block) * size, size) =
                (right + sign * left) / largest;
        }
    };
    for (int axis = 0; axis < maxDimension; ++axis) {
        add(axis, system.jacobians[axis], -1);
    }
    add(maxDimension, demands.withSource ? system.source : SmallMatrix{}, 1);
    defects.rightCols(size) = form - (demands.isDiagonal ? MatrixXd(form.diagonal().asDiagonal())
                                                         : MatrixXd(form.transpose()));
    return defects.reshaped();
}

/// The eigenvalues and the orthonormal eigenvectors. Shifted to be definite, the matrix has them as
/// its singular values and vectors, and Eigen's SVD compiles far sooner than its symmetric solver.
std::pair<Eigen::VectorXd, MatrixXd> symmetricEigensystem(MatrixXd matrix)
{
    const double shift = 2 * matrix.norm();
    matrix.diagonal().array() += shift;
    const Eigen::JacobiSVD<MatrixXd, Eigen::NoQRPreconditioner> svd(matrix, Eigen::ComputeFullU);
    return {svd.singularValues().array() - shift, svd.matrixU()};
}

/// The one nearest to the identity. If that isn't definite, it projects in turn onto the definite
/// matrices and onto those without defects.
std::optional<MatrixXd> symmetriserOf(const SystemMatrices& system, Demands demands)
{
    const Eigen::Index size = system.size;
    MatrixXd conditions(size * size * (maxDimension + 2), size * size);
    for (Eigen::Index n = 0; n < size * size; ++n) {
        MatrixXd unit = MatrixXd::Zero(size, size);
        unit(n) = 1;
        conditions.col(n) = defectsOf(unit, system, demands);
    }
    Eigen::FullPivLU<MatrixXd> factors(conditions);
    factors.setThreshold(1e-11);
    if (factors.dimensionOfKernel() == 0) {
        return std::nullopt;
    }
    const MatrixXd basis = factors.kernel();
    const MatrixXd dual = basis.transpose();
    const MatrixXd projection = basis * MatrixXd(MatrixXd(dual * basis).fullPivLu().solve(dual));

    MatrixXd form = MatrixXd::Identity(size, size);
    for (int round = 0; round < 300; ++round) {
        const Eigen::VectorXd entries = projection * Eigen::VectorXd(form.reshaped());
        form = entries.reshaped(size, size);
        const auto [values, vectors] = symmetricEigensystem(form);
        if (values.minCoeff() > 1e-7 * std::max(1.0, largestEntry(form))) {
            return form;
        }
        form = MatrixXd(vectors * values.cwiseMax(1).asDiagonal()) * MatrixXd(vectors.transpose());
    }
    return std::nullopt;
}

/// In the variables as they were typed, with the weight 1 for the first.
SmallMatrix unscaled(const MatrixXd& form, const Values& scales)
{
    SmallMatrix matrix{};
    for (int i = 0; i < form.rows(); ++i) {
        for (int j = 0; j <= i; ++j) {
            const bool isRoundOff = std::abs(form(i, j)) < 1e-12 * largestEntry(form);
            matrix[i][j] = matrix[j][i] =
                isRoundOff
                    ? 0
                    : form(i, j) / form(0, 0) * (scales[0] / scales[i]) * (scales[0] / scales[j]);
        }
    }
    return matrix;
}

} // namespace

EnergyForm energyFormOf(const SystemMatrices& system, const Values& scales)
{
    const MatrixXd identity = MatrixXd::Identity(system.size, system.size);
    for (const bool withSource : {true, false}) {
        if (defectsOf(identity, system, {withSource}).isZero(0)) {
            return {std::nullopt, true, withSource};
        }
        for (const bool isDiagonal : {true, false}) {
            if (const auto form = symmetriserOf(system.scaled(scales), {withSource, isDiagonal})) {
                return {unscaled(*form, scales), true, withSource};
            }
        }
    }
    // Without one it is a sum of squares, which are weighted only if their units are far apart.
    const auto [least, most] = std::ranges::minmax(std::span(scales).first(system.size));
    return {most <= 16 * least ? std::nullopt : std::optional(unscaled(identity, scales)), false,
            false};
}

} // namespace fluxscope
