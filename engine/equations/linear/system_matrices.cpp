#include "engine/equations/linear/system_matrices.h"

#include "engine/equations/linear/dense.h"
#include "engine/support/errors.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fluxscope {
namespace {

using Eigen::MatrixXd;

Point normalised(const Point& k)
{
    const double length = std::hypot(k[0], k[1], k[2]);
    return {k[0] / length, k[1] / length, k[2] / length};
}

/// The QR iteration can stall on a spectrum that is symmetric about 0, so it is shifted.
Eigen::VectorXcd eigenvaluesOf(const MatrixXd& matrix)
{
    for (const double share : {0.37, -0.61, 1.3}) {
        const double shift = share * largestEntry(matrix);
        MatrixXd shifted = matrix;
        shifted.diagonal().array() += shift;
        const Eigen::EigenSolver<MatrixXd> solver(shifted, false);
        if (solver.info() == Eigen::Success) {
            return solver.eigenvalues().array() - shift;
        }
    }
    throw InputError("the eigenvalues of its matrices could not be found.");
}

/// That many vectors which the matrix comes nearest to annihilating, each with 1 as its largest
/// entry. Simple fractions are made exact, so that J and |J| keep their zeros.
MatrixXd nearKernel(const MatrixXd& matrix, int count)
{
    const Eigen::FullPivLU<MatrixXd> factors(matrix);
    const auto rank = static_cast<int>(matrix.rows()) - count;
    const MatrixXd& upper = factors.matrixLU();
    MatrixXd basis = MatrixXd::Zero(matrix.rows(), count);
    basis.bottomRows(count).setIdentity();
    for (int row = rank - 1; row >= 0; --row) {
        for (int column = row + 1; column < matrix.cols(); ++column) {
            basis.row(row) -= upper(row, column) / upper(row, row) * basis.row(column);
        }
    }
    basis = factors.permutationQ() * basis;
    for (int n = 0; n < count; ++n) {
        basis.col(n) /= basis.col(n).cwiseAbs().maxCoeff();
    }
    return basis.unaryExpr([](double entry) {
        const double simple = std::round(256 * entry) / 256;
        return std::abs(entry - simple) < 1e-14 ? simple : entry;
    });
}

/// S - i k.J, as a real matrix of twice the size.
MatrixXd realSymbol(const SystemMatrices& system, const Point& n, double k)
{
    const MatrixXd source = denseOf(system.source, system.size);
    const MatrixXd jacobian = k * denseOf(system.along(n), system.size);
    MatrixXd symbol(2 * system.size, 2 * system.size);
    symbol << source, jacobian, -jacobian, source;
    return symbol;
}

/// The wave number at which the source and the derivatives are of one size.
double balancedWaveNumber(const SystemMatrices& system)
{
    double fastest = 0;
    for (const SmallMatrix& jacobian : system.jacobians) {
        fastest = std::max(fastest, largestEntry(denseOf(jacobian, system.size)));
    }
    const double rate = largestEntry(denseOf(system.source, system.size));
    return rate > 0 ? rate / fastest : 1;
}

/// Between two different speeds. Hyperbolicity is lost where it closes.
double smallestGap(const SystemMatrices& system, const Point& n)
{
    const std::vector<Wave> waves = eigenWaves(system, n);
    double gap = INFINITY;
    for (std::size_t i = 1; i < waves.size(); ++i) {
        if (waves[i].speed > waves[i - 1].speed) {
            gap = std::min(gap, waves[i].speed - waves[i - 1].speed);
        }
    }
    return gap;
}

} // namespace

SmallMatrix SystemMatrices::along(const Point& n) const
{
    SmallMatrix sum{};
    for (int axis = 0; axis < dimension; ++axis) {
        for (int row = 0; row < size; ++row) {
            addTo(sum[row], n[axis], jacobians[axis][row]);
        }
    }
    return sum;
}

SystemMatrices SystemMatrices::scaled(const Values& scales) const
{
    SystemMatrices result = *this;
    result.source = inScaledVariables(source, scales);
    for (SmallMatrix& jacobian : result.jacobians) {
        jacobian = inScaledVariables(jacobian, scales);
    }
    return result;
}

std::vector<Point> sampleDirections(int dimension, int more)
{
    std::vector<Point> directions(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
        directions[axis] = unitVector(axis);
    }
    Box::cube(dimension, -1, 1).forEach([&](const Index& n) {
        if (n > Index{} && std::ranges::count(n, 0) < 2) {
            directions.push_back(normalised({1.0 * n[0], 1.0 * n[1], 1.0 * n[2]}));
        }
    });
    // Half a circle, or Fibonacci's spiral on half a sphere.
    using std::numbers::pi;
    for (int i = 0; i < more && dimension > 1; ++i) {
        const double share = (i + 0.5) / more;
        const double angle = dimension == 2 ? pi * share : 2 * pi * i / std::numbers::phi;
        const double height = dimension == 2 ? 0 : share;
        const double radius = std::sqrt(1 - height * height);
        directions.push_back({radius * std::cos(angle), radius * std::sin(angle), height});
    }
    return directions;
}

/// Fits  log |a_ij| + s_j - s_i  to one level for the J_a and another for S, by least squares that
/// are reweighted so that an odd entry counts little. S only ties what the J_a leave apart.
Values balancingScales(const SystemMatrices& system)
{
    const int size = system.size;
    Eigen::VectorXd fit = Eigen::VectorXd::Zero(size + 2);
    for (int round = 0; round < 20; ++round) {
        MatrixXd normal = 1e-10 * MatrixXd::Identity(size + 2, size + 2);
        Eigen::VectorXd right = Eigen::VectorXd::Zero(size + 2);
        const auto add = [&](const SmallMatrix& matrix, int level, double importance) {
            for (int i = 0; i < size * size; ++i) {
                if (const double entry = std::abs(matrix[i / size][i % size]); entry > 0) {
                    Eigen::VectorXd row = Eigen::VectorXd::Unit(size + 2, level);
                    row[i / size] += 1;
                    row[i % size] -= 1;
                    const double miss = round == 0 ? 0 : std::log2(entry) - row.dot(fit);
                    const double weight = importance / std::max(1.0, std::abs(miss));
                    normal.noalias() += weight * row * row.transpose();
                    right += weight * std::log2(entry) * row;
                }
            }
        };
        for (const SmallMatrix& jacobian : system.jacobians) {
            add(jacobian, size, 1);
        }
        add(system.source, size + 1, 1e-3);
        fit = normal.fullPivLu().solve(MatrixXd(right));
    }
    Values scales{};
    scales.fill(1);
    for (int i = 0; i < size; ++i) {
        scales[i] = std::exp2(std::round(std::clamp(fit[i] - fit[0], -300.0, 300.0)));
    }
    return scales;
}

/// Each distinct speed's eigenvectors are found as a kernel, since those of an eigensolver can be
/// nearly parallel where a speed is repeated.
std::vector<Wave> eigenWaves(const SystemMatrices& system, const Point& n)
{
    const int size = system.size;
    const MatrixXd jacobian = denseOf(system.along(n), size);
    const double largest = largestEntry(jacobian);
    const auto refuse = [&](std::string_view reason) {
        return InputError(fmt::format("it is not hyperbolic: in the direction ({:.4g}) {}.",
                                      fmt::join(n.begin(), n.begin() + system.dimension, ", "),
                                      reason));
    };
    const Eigen::VectorXcd values = eigenvaluesOf(jacobian);
    if (Eigen::Index worst = 0; values.imag().maxCoeff(&worst) > 1e-4 * largest) {
        const double real = values[worst].real();
        throw refuse(fmt::format("it has the complex speeds {:.3g} ± {:.3g} i",
                                 std::abs(real) < 1e-9 * largest ? 0 : real, values[worst].imag()));
    }

    Eigen::VectorXd speeds = values.real();
    std::ranges::sort(std::span(speeds.data(), size));
    MatrixXd right(size, size);
    std::vector<std::pair<int, int>> groups;
    for (int first = 0, count = 0; first < size; first += count) {
        count = static_cast<int>(
            (speeds.tail(size - first).array() <= speeds[first] + 1e-10 * largest).count());
        groups.emplace_back(first, count);
        right.middleCols(first, count) = nearKernel(
            jacobian - speeds.segment(first, count).mean() * MatrixXd::Identity(size, size), count);
    }
    const Eigen::FullPivLU<MatrixXd> factors(right);
    const MatrixXd left = factors.solve(MatrixXd(MatrixXd::Identity(size, size)));
    const MatrixXd image = jacobian * right;
    if (!right.allFinite() || !factors.isInvertible() || largestEntry(left) > 1e6 ||
        largestEntry(image - right * speeds.asDiagonal()) > 1e-8 * largest) {
        throw refuse("a repeated speed has too few eigenvectors");
    }

    std::vector<Wave> waves(size);
    for (const auto& [first, count] : groups) {
        double speed = 0;
        for (int k = first; k < first + count; ++k) {
            speed += left.row(k).dot(image.col(k)) / count;
        }
        for (int k = first; k < first + count; ++k) {
            waves[k].speed = std::abs(speed) <= 1e-14 * largest ? 0 : speed;
            for (int i = 0; i < size; ++i) {
                waves[k].right[i] = right(i, k);
                waves[k].left[i] = std::abs(left(k, i)) < 1e-15 ? 0 : left(k, i);
            }
        }
    }
    return waves;
}

/// A failure may be confined to a few directions, so it also descends to where two speeds meet.
void requireHyperbolic(const SystemMatrices& system)
{
    std::vector<std::pair<double, Point>> gaps;
    for (const Point& n : sampleDirections(system.dimension, system.dimension == 2 ? 90 : 400)) {
        gaps.emplace_back(smallestGap(system, n), n);
    }
    std::ranges::sort(gaps);
    for (auto [gap, n] : std::span(gaps).first(system.dimension > 1 ? 6 : 0)) {
        double stride = 0.05;
        for (int round = 0; round < 80 && stride > 1e-9; ++round) {
            const double before = gap;
            for (int way = 0; way < 2 * system.dimension; ++way) {
                Point moved = n;
                moved[way / 2] += way % 2 == 0 ? stride : -stride;
                if (const double other = smallestGap(system, normalised(moved)); other < gap) {
                    gap = other;
                    n = normalised(moved);
                }
            }
            stride /= gap < before ? 1 : 3;
        }
    }
}

int stationaryModeCountOf(const SystemMatrices& system)
{
    Eigen::FullPivLU<MatrixXd> factors(
        realSymbol(system, generalDirection(system.dimension), 0.77 * balancedWaveNumber(system)));
    factors.setThreshold(1e-11);
    return static_cast<int>(factors.dimensionOfKernel()) / 2;
}

double growthRateOf(const SystemMatrices& system)
{
    double fastest = 0;
    for (const Point& n : sampleDirections(system.dimension, 4)) {
        for (int power = -7; power <= 12; ++power) {
            const double k = power == -7 ? 0 : std::ldexp(balancedWaveNumber(system), power);
            fastest = std::max(fastest, eigenvaluesOf(realSymbol(system, n, k)).real().maxCoeff());
        }
    }
    return fastest > 1e-10 * largestEntry(denseOf(system.source, system.size)) ? fastest : 0;
}

} // namespace fluxscope
