#include "engine/fourier/symmetry.h"
#include "engine/methods/semi_discrete/wavefront/wavefront_stepper.h"
#include "tests/support/fixtures.h"

using namespace fluxscope;
using namespace fluxscope::test;

class ContractsTest : public QObject {
    Q_OBJECT

private slots:
    void aBrokenContractIsThrownAndLocated()
    {
        try {
            State(Grid{1, {4, 1, 1}}, 1) += State(Grid{1, {5, 1, 1}}, 1);
            QFAIL("Unlike states were added.");
        } catch (const BrokenContract& error) {
            CHECK_CONTAINS(error.what(), "state.cpp, line ");
        }
        const Discretisation cells = discretisationOf("[4,4]", "scheme.method=finite-volume");
        QVERIFY_THROWS_EXCEPTION(BrokenContract, WavefrontStepper{cells});
        QVERIFY_THROWS_EXCEPTION(BrokenContract, stencilOf(cells, [](const Index&) {
                                     return Forms{LinearForm::value(0, {})};
                                 }));
        QVERIFY_THROWS_EXCEPTION(BrokenContract,
                                 std::ignore = LinearForm::value(0, {1, 1, 1}).taps(2));
    }

    void farTapsStayApart()
    {
        const std::vector<Tap> taps =
            (LinearForm::average(0, {-9, 1}) - LinearForm::average(4, {5, 11})).taps(2);
        QCOMPARE(taps.size(), 2U);
        QCOMPARE(taps[0].site, (Index{-9, 1, 0}));
        QCOMPARE(taps[1].site, (Index{5, 11, 0}));
    }

    void theTunedStepperTakesEverySplitThatItKnows()
    {
        for (const QString split : {"upwind", "rusanov", "central", "0.37"}) {
            QVERIFY(WavefrontStepper::handles(
                discretisationOf("[4,4,4]", "equation.sound_speed=1.3 scheme.split=" + split)));
        }
        QVERIFY(!WavefrontStepper::handles(discretisationOf("[4,4]", "equation.kind=advection")));
    }

    void symmetriesAreFound()
    {
        const auto count = [](const QString& cells, const QString& more) {
            return symmetriesOf(Symbol(discretisationOf(cells, more))).size();
        };
        QCOMPARE(count("[4,4,4]", ""), 48U);
        QCOMPARE(count("[4,4,4]", "scheme.method=classical"), 48U);
        QCOMPARE(count("[4,5]", "scheme.method=finite-volume"), 4U);
        QCOMPARE(count("[4,4]", "equation.kind=advection"), 2U);
        QCOMPARE(count("[4,4]", "equation.kind=advection equation.velocity=[1,0.5]"), 1U);
        QVERIFY(Symbol(discretisationOf("[4,4,4]", "scheme.method=classical")).isReal());
        QVERIFY(!Symbol(discretisationOf("[4]", "equation.kind=advection")).isReal());
    }
};

PLAIN_TEST(ContractsTest)
#include "contracts_test.moc"
