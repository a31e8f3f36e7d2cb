// E against entries and kernel vectors that the paper prints, with unequal cell widths.

#include "engine/fourier/matrix_report.h"
#include "tests/support/fixtures.h"

#include <numbers>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

constexpr double dx = 0.5;
constexpr double dy = 0.8;
constexpr double dz = 1.3;
constexpr Beta beta{0.7, -1.9, 2.3};
const Complex tx = std::polar(1.0, beta[0]);
const Complex ty = std::polar(1.0, beta[1]);
const Complex tz = std::polar(1.0, beta[2]);

/// The paper's 2-D blocks are for c = 1.
constexpr double c = 1.7;

MatrixReport report2D()
{
    return reportOnMatrix(discretisationOf("[1,1]", "grid.upper=[0.5,0.8]"), beta);
}

MatrixReport report3D()
{
    return reportOnMatrix(
        discretisationOf("[1,1,1]", "grid.upper=[0.5,0.8,1.3] equation.sound_speed=1.7"), beta);
}

struct Entry {
    int row;
    int column;
    Complex value;
};

/// The blocks are symmetric. Entries that aren't listed, or mirrored, are zero.
void checkBlock(const MatrixReport& report, const std::string& to, const std::string& from,
                const std::vector<Entry>& entries)
{
    const auto size = static_cast<int>(report.variables.size());
    const auto first = [&](const std::string& name) {
        return size * (std::ranges::find(report.lattices, name) - report.lattices.begin());
    };
    for (int n = 0; n < size * size; ++n) {
        const auto listed = std::ranges::find_if(entries, [&](const Entry& entry) {
            return entry.row * size + entry.column == n || entry.column * size + entry.row == n;
        });
        const Complex found = report.rows.at(first(to) + n / size).at(first(from) + n % size);
        QVERIFY2(
            std::abs(found - (listed == entries.end() ? 0 : listed->value)) < 1e-12,
            qPrintable(QString("block (%1, %2), entry %3").arg(to.c_str(), from.c_str()).arg(n)));
    }
}

/// The share of a vector's length that lies outside the span of orthonormal ones.
double distanceFromSpan(const std::vector<MatrixReport::Numbers>& basis,
                        MatrixReport::Numbers vector)
{
    const auto dot = [](const auto& a, const auto& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), Complex(), std::plus{},
                                  [](Complex x, Complex y) { return std::conj(x) * y; });
    };
    const double before = std::abs(dot(vector, vector));
    for (const MatrixReport::Numbers& direction : basis) {
        const Complex share = dot(direction, vector);
        for (std::size_t i = 0; i < direction.size(); ++i) {
            vector.at(i) -= share * direction[i];
        }
    }
    return std::sqrt(std::abs(dot(vector, vector)) / before);
}

/// 1 + a t + t^2
Complex smooth(Complex t, double a)
{
    return 1.0 + t * (a + t);
}

} // namespace

class PaperMatricesTest : public QObject {
    Q_OBJECT

private slots:
    void blocksIn2D()
    {
        enum { U, V, P };
        const MatrixReport e = report2D();
        checkBlock(e, "A", "A", {});
        checkBlock(e, "N", "A", {});
        checkBlock(e, "A", "EH", {{V, P, 2 / (3 * dy) * (1.0 - 1.0 / ty)}});
        checkBlock(e, "A", "EV", {{U, P, 2 / (3 * dx) * (1.0 - 1.0 / tx)}});
        checkBlock(e, "A", "N",
                   {{U, P, (tx - 1.0) * (1.0 + ty) / (6 * dx * tx * ty)},
                    {V, P, (1.0 + tx) * (ty - 1.0) / (6 * dy * tx * ty)}});
        checkBlock(e, "EH", "A",
                   {{V, V, -4.5 / dy * (1.0 + ty)},
                    {V, P, -4.5 / dy * (1.0 - ty)},
                    {P, P, -4.5 / dy * (1.0 + ty)}});
        checkBlock(e, "EH", "EH",
                   {{V, V, smooth(ty, 4) / ty / dy},
                    {V, P, (1.0 / ty - ty) / dy},
                    {P, P, smooth(ty, 4) / ty / dy}});
        const Complex even = (1.0 + tx) * (1.0 + ty);
        checkBlock(e, "EV", "EH",
                   {{U, U, even / (2 * dx * ty)},
                    {U, P, (1.0 - tx) * (1.0 + ty) / (2 * dx * ty)},
                    {P, P, even / (2 * dx * ty)}});
        checkBlock(e, "N", "EV",
                   {{V, V, -2 / dy * (1.0 + ty)},
                    {V, P, -2 / dy * (1.0 - ty)},
                    {P, P, -2 / dy * (1.0 + ty)}});
        const Complex uu = smooth(tx, 6) / (2 * dx * tx);
        const Complex vv = smooth(ty, 6) / (2 * dy * ty);
        checkBlock(e, "N", "N",
                   {{U, U, uu},
                    {V, V, vv},
                    {P, P, uu + vv},
                    {U, P, (1.0 / tx - tx) / (2 * dx)},
                    {V, P, (1.0 / ty - ty) / (2 * dy)}});

        // These two are misprinted in the paper: see docs/method.md.
        checkBlock(e, "EV", "A",
                   {{U, U, -4.5 / dx * (1.0 + tx)},
                    {U, P, -4.5 / dx * (1.0 - tx)},
                    {P, P, -4.5 / dx * (1.0 + tx)}});
        const Complex corner = even / (8 * dy * tx * ty);
        checkBlock(e, "EH", "N",
                   {{U, P, (1.0 - 1.0 / tx) / dx},
                    {V, V, corner * (1.0 + ty)},
                    {V, P, corner * (1.0 - ty)},
                    {P, P, corner * (1.0 + ty)}});
    }

    void blocksIn3D()
    {
        enum { U, V, W, P };
        const MatrixReport e = report3D();
        const Complex all = c * (1.0 + tx) * (1.0 + ty) * (1.0 + tz) / (tx * ty * tz);
        const auto odd = [](Complex t) { return (t - 1.0) / (t + 1.0); };
        checkBlock(e, "Ex", "A", {});
        checkBlock(e, "N", "Fx", {});
        checkBlock(e, "A", "Fx", {{U, P, 4 * c * (tx - 1.0) / (9 * dx * tx)}});
        checkBlock(e, "A", "Ex",
                   {{V, P, c * (ty - 1.0) * (1.0 + tz) / (9 * dy * ty * tz)},
                    {W, P, c * (1.0 + ty) * (tz - 1.0) / (9 * dz * ty * tz)}});
        checkBlock(e, "A", "N",
                   {{U, P, all * odd(tx) / (36 * dx)},
                    {V, P, all * odd(ty) / (36 * dy)},
                    {W, P, all * odd(tz) / (36 * dz)}});

        // Across a face, the normal velocity and the pressure share one pattern.
        const auto across = [&](int velocity, Complex t, Complex diagonal) {
            return std::vector<Entry>{{velocity, velocity, diagonal},
                                      {P, P, diagonal},
                                      {velocity, P, -diagonal * odd(t)}};
        };
        checkBlock(e, "Fx", "A", across(U, tx, -27 * c * (1.0 + tx) / (4 * dx)));
        checkBlock(e, "Fx", "Ex", across(U, tx, all * tx / (8 * dx)));
        checkBlock(e, "Ez", "Fy", across(U, tx, -2 * c * (1.0 + tx) / dx));
        checkBlock(e, "N", "Ey", across(V, ty, -2 * c * (1.0 + ty) / dy));
        checkBlock(e, "Fy", "N", across(V, ty, all * (1.0 + ty) / (32 * dy)));
        checkBlock(e, "Fz", "Fx", across(W, tz, c * (1.0 + tx) * (1.0 + tz) / (2 * dz * tx)));
        std::vector<Entry> faceFromEdge =
            across(W, tz, c * (1.0 + ty) * (1.0 + tz) * (1.0 + tz) / (8 * dz * ty * tz));
        faceFromEdge.push_back({V, P, c * (ty - 1.0) / (dy * ty)});
        checkBlock(e, "Fz", "Ex", faceFromEdge);
        checkBlock(e, "Ez", "N", {{W, P, c * (tz - 1.0) / (dz * tz)}});
        const Complex vv = c * smooth(ty, 6) / (2 * dy * ty);
        const Complex ww = c * smooth(tz, 6) / (2 * dz * tz);
        checkBlock(e, "Ex", "Ex",
                   {{V, V, vv},
                    {W, W, ww},
                    {P, P, vv + ww},
                    {V, P, c * (1.0 / ty - ty) / (2 * dy)},
                    {W, P, c * (1.0 / tz - tz) / (2 * dz)}});
    }

    void kernelVectorIn2D()
    {
        const Complex ratio = -dx / dy * (ty - 1.0) / (tx - 1.0);
        const MatrixReport::Numbers printed{ratio * smooth(tx, 4) / (6.0 * tx * ty),
                                            (1.0 + tx) * smooth(ty, 4) /
                                                (6.0 * tx * ty * (1.0 + ty)),
                                            0,
                                            ratio * smooth(tx, 6) / (4.0 * tx * (1.0 + ty)),
                                            (1.0 + tx) / (2.0 * tx),
                                            0,
                                            ratio * (1.0 + tx) / (2.0 * ty),
                                            smooth(ty, 6) / (4.0 * ty * (1.0 + ty)),
                                            0,
                                            ratio * (1.0 + tx) / (1.0 + ty),
                                            1,
                                            0};
        CHECK_BELOW(distanceFromSpan(report2D().rightKernel, printed), 1e-12);

        const Discretisation classical =
            discretisationOf("[1,1]", "grid.upper=[0.5,0.8] scheme.method=classical");
        CHECK_BELOW(distanceFromSpan(reportOnMatrix(classical, beta).rightKernel, printed), 1e-12);
    }

    void fifthKernelVectorIn3D()
    {
        const Complex u = tx * (1.0 + tx) / smooth(tx, 6);
        const Complex v = dy / dx * tx * (tx - 1.0) / (smooth(tx, 6) * (ty * ty - 1.0));
        const Complex w = dz / dx * tx * (tx - 1.0) / (smooth(tx, 6) * (tz - 1.0));
        const Complex y = ty / (1.0 + ty);
        const Complex z = (1.0 + tz) / tz;
        const MatrixReport::Numbers printed{0,
                                            0,
                                            0,
                                            0,
                                            0,
                                            0,
                                            0,
                                            0,
                                            4.0 * u,
                                            -4.0 * v * smooth(ty, 6),
                                            4.0 * w * (1.0 + tz),
                                            0,
                                            -4.0 * u * y * z,
                                            -4.0 * v * ty * (1.0 + ty) * z,
                                            4.0 * w * y * smooth(tz, 6) / tz,
                                            0,
                                            0,
                                            -v * smooth(ty, 6) * z,
                                            w * smooth(tz, 6) / tz,
                                            0,
                                            -y * z,
                                            2.0 * v * (1.0 + tx) / tx * ty * (1.0 + ty) * z,
                                            0,
                                            0,
                                            1,
                                            0,
                                            -2.0 * w * (1.0 + tx) / tx * (1.0 + tz),
                                            0,
                                            0,
                                            -16.0 * v * ty * (1.0 + ty),
                                            16.0 * w * y * (1.0 + tz),
                                            0};
        CHECK_BELOW(distanceFromSpan(report3D().rightKernel, printed), 1e-12);
    }

    void leftKernelIn2DIsTheDiscreteVorticity()
    {
        const MatrixReport::Numbers vorticity{
            0, 0, 0, -(1.0 - 1.0 / ty) / dy, 0, 0, 0, (1.0 - 1.0 / tx) / dx, 0, 0, 0, 0};
        QCOMPARE(report2D().leftKernel.size(), 1U);
        CHECK_BELOW(distanceFromSpan(report2D().leftKernel, vorticity), 1e-12);
    }

    void rusanovDeterminants()
    {
        const auto determinant = [](const QString& upper) {
            const Discretisation d =
                discretisationOf("[1,1]", "scheme.split=rusanov grid.upper=" + upper);
            return reportOnMatrix(d, {std::numbers::pi, std::numbers::pi, 0}).determinant;
        };
        CHECK_BELOW(std::abs(determinant("[1,1]") - 5308416.0), 1e-6);
        CHECK_BELOW(std::abs(determinant("[1,2]") - 139968.0), 1e-7);
    }

    void tableOne()
    {
        const auto column = [](const QString& cells) {
            const SchemeDimensions d = schemeDimensions(discretisationOf(cells));
            return QList{d.variables,       d.exactKernel, d.unknownsInReconstruction,
                         d.unknownsPerCell, d.matrixRows,  d.kernel};
        };
        QCOMPARE(column("[1,1]"), QList({3, 1, 9, 4, 12, 1}));
        QCOMPARE(column("[1,1,1]"), QList({4, 2, 27, 8, 32, 5}));
    }
};

PLAIN_TEST(PaperMatricesTest)
#include "paper_matrices_test.moc"
