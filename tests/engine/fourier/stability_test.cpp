#include "engine/fourier/warnings.h"
#include "tests/support/fixtures.h"

using namespace fluxscope;
using namespace fluxscope::test;

class StabilityTest : public QObject {
    Q_OBJECT

private slots:
    void limitsAndKernels_data()
    {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("overrides");
        QTest::addColumn<double>("limit");
        QTest::addColumn<int>("kernel");
        const auto row = [](const QString& cells, const QString& overrides, double limit,
                            int kernel) {
            QTest::newRow(qPrintable(cells + " " + overrides))
                << cells << overrides << limit << kernel;
        };
        const auto rows = [&](const QString& cells, const QString& overrides,
                              std::array<double, 3> limits, int kernel) {
            row(cells, overrides + " scheme.integrator=euler", 0, kernel);
            for (int i = 0; i < 3; ++i) {
                row(cells, overrides + " scheme.integrator=rk" + QString::number(i + 2), limits[i],
                    kernel);
            }
        };
        rows("[9]", "equation.kind=advection", {0.3333, 0.4096, 0.4642}, 0);
        row("[9,9]", "equation.kind=advection equation.velocity=[1,1]", 0.2726, 0);
        rows("[9,9]", "scheme.split=upwind", {0.2469, 0.2846, 0.3356}, 1);
        rows("[9,9]", "scheme.split=rusanov", {0.2468, 0.2802, 0.3352}, 0);
        rows("[9,9]", "scheme.split=central", {0, 0.3379, 0.5517}, 4);
        rows("[9,9,9]", "scheme.split=upwind", {0.1517, 0.1906, 0.2113}, 5);
        rows("[9,9,9]", "scheme.split=rusanov", {0.1517, 0.1906, 0.2113}, 0);
        rows("[9,9,9]", "scheme.split=central", {0, 0, 0}, 16);
        row("[18,9]", "", 0.3756, 1);
        row("[9,9]", "equation.sound_speed=340 grid.upper=1e-3", 0.2846, 1);
        row("[9,9]", "scheme.method=classical", 0.5, 1);
        row("[9]", "scheme.method=finite-volume scheme.integrator=euler", 1, 0);
        row("[9,9]", "scheme.method=finite-volume scheme.integrator=euler", 0.5, 0);
        row("[9,9,9]", "scheme.method=finite-volume scheme.integrator=euler", 1.0 / 3, 0);
    }
    void limitsAndKernels()
    {
        QFETCH(const double, limit);
        QFETCH(const int, kernel);
        const Discretisation d = fetchScheme();
        CHECK_NEAR(cflLimit(d).cfl, limit, limit == 0 ? 0 : 1e-4);
        QCOMPARE(stationarity(d).kernelDimension, kernel);
        QCOMPARE(stationarity(d).preserving, kernel > 0);
    }

    void classicalIn3DIsStableAt038AndGrowsSlowlyAt040()
    {
        Discretisation d = discretisationOf("[9,9,9]", "scheme.method=classical scheme.cfl=0.4");
        const CflLimit limit = cflLimit(d);
        QVERIFY(limit.allows(0.38) && !limit.allows(0.40));
        const double growth = fastestGrowth(d).modulus - 1;
        QVERIFY(growth > 1e-7 && growth < 1e-4);
        QCOMPARE(stationarity(d).kernelDimension, 5);
    }

    void anyShareOfRusanovLosesTheStationaryStates()
    {
        QCOMPARE(stationarity(discretisationOf("[9,9]", "scheme.split=0.001")).kernelDimension, 0);
    }

    void moduli_data()
    {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("overrides");
        QTest::addColumn<QList<double>>("expected");
        QTest::newRow("advection")
            << "[9]"
            << "equation.kind=advection scheme.cfl=0.3" << QList{0.47773219, 0.99586442};
        QTest::newRow("upwind") << "[9,9]"
                                << "" << QList{0.14990437, 0.41487321, 0.41487321, 0.41800277,
                                               0.41800277, 0.42137062, 0.42137062, 0.95841267,
                                               0.99014459, 0.99752173, 0.99752173, 1.0};
        QTest::newRow("rusanov") << "[9,9]"
                                 << "scheme.split=rusanov"
                                 << QList{0.13952184, 0.13952184, 0.32561003, 0.32561003,
                                          0.35807068, 0.35807068, 0.45107884, 0.46566868,
                                          0.46566868, 0.99753826, 0.99753826, 0.99891419};
        QTest::newRow("classical")
            << "[9,9]"
            << "scheme.method=classical scheme.cfl=0.4"
            << QList{0.09860754, 0.29899650, 0.49148947, 0.49148947, 0.50411817, 0.50411817,
                     0.53789575, 0.95967732, 0.99255879, 0.99784419, 0.99784419, 1.0};
    }
    void moduli()
    {
        QFETCH(const QList<double>, expected);
        const std::vector<double> found = amplificationModuli(fetchScheme(), {1, 0.5, 0});
        QCOMPARE(std::ssize(found), expected.size());
        for (int i = 0; i < expected.size(); ++i) {
            CHECK_NEAR(found[i], expected[i], 1e-7);
        }
    }

    void runsStayBoundedJustBelowTheLimitAndBlowUpJustAbove_data()
    {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("overrides");
        const auto row = [](const char* cells, const char* overrides) {
            QTest::addRow("%s %s", cells, overrides) << QString(cells) << QString(overrides);
        };
        row("[24]", "equation.kind=advection");
        row("[12,12]", "equation.kind=advection");
        row("[12,12]", "");
        row("[12,12]", "scheme.split=rusanov scheme.integrator=rk4");
        row("[12,12]", "scheme.split=central");
        row("[12,6]", "scheme.integrator=rk2");
        row("[12,12]", "scheme.method=classical");
        row("[12,12]", "scheme.method=finite-volume scheme.integrator=euler");
        row("[6,6,6]", "");
    }
    void runsStayBoundedJustBelowTheLimitAndBlowUpJustAbove()
    {
        Discretisation d = fetchScheme();
        const CflLimit limit = cflLimit(d);
        for (const double share : {0.98, 1.05}) {
            d.scheme.cfl = share * limit.cfl;
            Simulation simulation(d, randomState(d));
            simulation.finishAt(3000 * d.timeStep());
            QCOMPARE(simulation.blewUp(), share > 1);
            QVERIFY(share > 1 || simulation.energyRatio() < 3);
            QCOMPARE(instabilityWarning(d, limit).has_value(), share > 1);
        }
    }

    void warningsNameTheLimit()
    {
        const auto warning = [](const QString& overrides) {
            const Discretisation d = discretisationOf("[9,9]", overrides);
            return QString::fromStdString(instabilityWarning(d, cflLimit(d)).value_or(""));
        };
        CHECK_CONTAINS(warning("scheme.cfl=0.3"), "CFL limit of 0.285");
        CHECK_CONTAINS(warning("scheme.cfl=0.285"), "CFL limit of 0.2846");
        CHECK_CONTAINS(warning("scheme.integrator=euler"), "no stable time step");
        CHECK_CONTAINS(warning("scheme.split=central grid.boundary=zero-gradient"),
                       "zero-gradient");
        QCOMPARE(warning("scheme.method=finite-volume scheme.integrator=euler scheme.cfl=0.5"), "");
    }
};

PLAIN_TEST(StabilityTest)
#include "stability_test.moc"
