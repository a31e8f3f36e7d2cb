#include "tests/support/fixtures.h"
#include "ui/plots/chart.h"

using namespace fluxscope;

class ChartTest : public QObject {
    Q_OBJECT

private slots:
    void aShortLogarithmicAxisIsLabelledWithinItsDecades()
    {
        const auto labels = [](const Interval& range) {
            QStringList found;
            for (const Axis::Tick& tick : ticksWithinDecades(range)) {
                found << tick.label;
            }
            return found.join(' ');
        };
        QCOMPARE(labels({0.008, 0.14}), "0.01 0.02 0.05 0.1");
        QCOMPARE(labels({1e-7, 1e-6}), "1e−7 2e−7 5e−7 1e−6");
        QCOMPARE(labels({9, 350}), "10 20 50 100 200");
        QCOMPARE(labels({1, 3}), "");
        QCOMPARE(labels({1, 100}), "");
    }

    void zerosAndValuesThatAreNotFiniteDoNotSetALogarithmicRange()
    {
        Chart chart;
        chart.y.logarithmic = true;
        chart.curves.emplace_back().points = {{0, 0}, {1, 0.2}, {2, NAN}, {3, 0.5}, {4, INFINITY}};
        const Interval range = rangesOf(chart).second;
        CHECK_NEAR(range.low, 0.1, 1e-15);
        CHECK_NEAR(range.high, 1, 1e-15);
    }
};

QTEST_GUILESS_MAIN(ChartTest)
#include "chart_test.moc"
