#include "engine/methods/stencil_stepper.h"
#include "engine/support/parallel.h"
#include "tests/support/fixtures.h"

#include <hwy/targets.h>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

State steppedPlainly(const Discretisation& d, State state, int steps)
{
    StencilStepper(d, referenceSweep).advance(state, d.timeStep(), steps);
    return stepped(d, std::move(state), 0);
}

void checkEveryInstructionSet(const Discretisation& d, int steps)
{
    const State start = randomState(d);
    const State expected = steppedPlainly(d, start, steps);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const double difference = largestDifference(stepped(d, start, steps), expected);
        hwy::SetSupportedTargetsForTest(0);
        QVERIFY2(difference < 1e-12,
                 qPrintable(QString("%1, %2, %3: off by %4")
                                .arg(hwy::TargetName(target), d.grid.describeCells().c_str(),
                                     d.scheme.describe().c_str())
                                .arg(difference)));
    }
}

} // namespace

class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void everySchemeMatchesTheReference_data() { addSchemeRows(); }
    void everySchemeMatchesTheReference()
    {
        checkEveryInstructionSet(fetchScheme(), 3);
        checkEveryInstructionSet(fetchScheme("grid.boundary=zero-gradient"), 3);
    }

    void awkwardSizesAndBoundariesMatchTheReference_data()
    {
        QTest::addColumn<QString>("cells");
        for (const char* cells :
             {"[1]",      "[37]",     "[1,1]",    "[2,3]",    "[3,1]",     "[1,13]",
              "[7,2]",    "[8,8]",    "[9,5]",    "[16,3]",   "[23,11]",   "[47,4]",
              "[131,67]", "[521,7]",  "[1,1,1]",  "[2,1,3]",  "[3,2,1]",   "[1,3,2]",
              "[8,5,7]",  "[17,3,2]", "[5,29,3]", "[3,4,31]", "[67,13,11]"}) {
            QTest::newRow(cells) << QString(cells);
        }
    }
    void awkwardSizesAndBoundariesMatchTheReference()
    {
        QFETCH(const QString, cells);
        // Each axis meets each boundary, and the splits and integrators take turns.
        const std::array splits{Split::upwind(), Split::rusanov(), Split::central(),
                                Split{false, 0.4}};
        for (int round = 0; round < 6 && !QTest::currentTestFailed(); ++round) {
            Discretisation d = discretisationOf(cells, "equation.sound_speed=0.8");
            for (int axis = 0; axis < d.grid.dimension; ++axis) {
                d.grid.boundary[axis] = boundaryNames[(round + round / 3 * axis) % 3].value;
            }
            d.scheme.split = splits[(round + d.grid.cells[0]) % 4];
            d.scheme.integrator = integratorNames[(round + d.grid.cells[1]) % 4].value;
            checkEveryInstructionSet(d, 2);
        }
    }

    void resultsAreTheSameBitsForAnyThreadCount_data()
    {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("overrides");
        for (const char* cells : {"[301,283]", "[37,41,43]"}) {
            for (const char* overrides :
                 {"", "scheme.split=rusanov grid.boundary=wall", "scheme.method=classical"}) {
                QTest::addRow("%s %s", cells, overrides) << QString(cells) << QString(overrides);
            }
        }
    }
    void resultsAreTheSameBitsForAnyThreadCount()
    {
        const Discretisation d = fetchScheme();
        const State start = randomState(d);
        const State shared = stepped(d, start, 3);
        const ThreadLimit one(1);
        CHECK_SAME_BITS(stepped(d, start, 3), shared);
    }

    void denormalNumbersAreFlushedOnlyWhileStepping()
    {
        for (const char* overrides : {"", "scheme.method=classical"}) {
            const Discretisation d = discretisationOf("[9,9]", overrides);
            State state(d.grid, 3);
            state(2, {5, 5, 0}) = 1e-310;
            QVERIFY(largestDifference(stepped(d, state, 1), State(d.grid, 3)) == 0);
            QVERIFY(state(2, {5, 5, 0}) / 2 > 0);
        }
    }
};

PLAIN_TEST(KernelsTest)
#include "kernels_test.moc"
