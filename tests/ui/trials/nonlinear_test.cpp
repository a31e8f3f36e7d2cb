// The interfaces' room for more: five variables, a nonlinear flux, a step that varies, and a method
// with no Fourier symbol.

#include "engine/equations/registry.h"
#include "engine/methods/boundaries.h"
#include "engine/methods/stepper.h"
#include "tests/support/duties.h"
#include "tests/support/window_fixture.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// q follows Burgers' equation along x, beside four dyes that drift at a speed of 1/4.
class DyedBurgers : public Physics {
public:
    DyedBurgers(int /*dimension*/, const Arguments& /*arguments*/) {}

    [[nodiscard]] std::vector<Variable> variables() const override
    {
        return {
            {"q", "q", "q"}, {"a", "a", "a"}, {"b", "b", "b"}, {"c", "c", "c"}, {"d", "d", "d"}};
    }
    [[nodiscard]] Waves waves(const Point& n, const Values& q) const override
    {
        return {{n[0] * q[0], {1}, {1}}, {}, n[0] / 4};
    }
    [[nodiscard]] bool isLinear() const override { return false; }
    [[nodiscard]] Values flux(int /*axis*/, const Values& q) const override
    {
        return {q[0] * q[0] / 2, q[1] / 4, q[2] / 4, q[3] / 4, q[4] / 4};
    }
    [[nodiscard]] bool admits(const Values& q) const override { return q[4] >= 0; }
    [[nodiscard]] Values typicalState() const override { return {1}; }
};

const EquationType dyedBurgers{"dyed", "Dyed", "", "nonlinear", {}, makePhysics<DyedBurgers>};

/// The flux from the left, in 1-D.
class DonorStepper : public Stepper {
public:
    explicit DonorStepper(Discretisation discretisation) : m_d(std::move(discretisation)) {}

    void advance(State& state, double dt, int steps) override
    {
        for (int step = 0; step < steps; ++step) {
            for (int centre = 2 * m_d.grid.cells[0] - 1; centre > 0; centre -= 2) {
                Values change = m_d.equation.physics().flux(0, state.valuesAt({centre - 2}));
                addTo(change, -1, m_d.equation.physics().flux(0, state.valuesAt({centre})));
                for (int i = 0; i < state.variableCount(); ++i) {
                    state(i, {centre}) += dt / m_d.grid.width(0) * change[i];
                }
            }
            applyBoundaries(state, m_d);
        }
    }

private:
    Discretisation m_d;
};

class Donor : public Method {
public:
    Donor() : Method({.name = "donor", .label = "Donor"}) {}

    [[nodiscard]] std::string objectionTo(const Discretisation& /*d*/) const override { return {}; }
    [[nodiscard]] bool hasSymbol(const Discretisation& /*d*/) const override { return false; }
    [[nodiscard]] std::unique_ptr<Stepper> makeStepper(const Discretisation& d) const override
    {
        return std::make_unique<DonorStepper>(d);
    }
    [[nodiscard]] double stepperBytes(const Discretisation& /*d*/) const override { return 0; }
    [[nodiscard]] double cflLimitWithoutSymbol(const Discretisation& /*d*/) const override
    {
        return 1;
    }
};

const Donor donor;

/// A pulse whose height, and so its speed, falls as it steepens.
constexpr const char* pulse =
    "equation={kind='dyed'} scheme={method='donor',cfl=0.9} compare=[{scheme.cfl=0.5}] "
    "initial={q='0.2<x<0.3?4:0',d='1+sin(2*pi*x)/2'} time.end=0.4 ";

} // namespace

class NonlinearTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        equationTypes().push_back(&dyedBurgers);
        methods().push_back(&donor);
    }

    void theStepFollowsTheState()
    {
        const Case setup = caseOf("advection-1d", pulse);
        QVERIFY(survivesSaving(setup));
        const State start = makeStart(setup, setup.grid).state;
        Simulation direct(setup.panel(0), start);
        CHECK_NEAR(direct.timeStep(), 0.9 * 0.02 / 4, 1e-15);
        direct.advanceTo(0.4);
        QCOMPARE(direct.time(), 0.4);
        QVERIFY(direct.timeStep() > 2 * 0.9 * 0.02 / 4);

        Simulation watched(setup.panel(0), start);
        for (int n = 1; n <= 100; ++n) {
            watched.advanceTo(0.004 * n);
        }
        QCOMPARE(watched.steps(), direct.steps());
        CHECK_BELOW(largestDifference(watched.state(), direct.state()), 0);

        const RunResult result = runCase("advection-1d", pulse, BatchRun::Way::Step);
        CHECK_NEAR(result.last.diagnostics.sums[0], 0.4, 1e-14);
        CHECK_NEAR(result.last.diagnostics.sums[4], 1, 1e-14);
    }

    void whatCannotBeDoneIsRefusedWithTheReason()
    {
        const auto refusal = [](const QString& more) {
            return refusalOf([&] { runCase("advection-1d", pulse + more); });
        };
        CHECK_CONTAINS(refusal(""), "the jump works by Fourier modes");
        CHECK_CONTAINS(refusal("scheme.method=semi-discrete"), "linear equations only");
        CHECK_CONTAINS(refusal("reference.kind=spectral"), "needs a linear equation");
        CHECK_CONTAINS(refusal("initial.prepare=true"), "needs a linear equation");
        QCOMPARE(
            runCase("advection-1d", QString(pulse) + "initial.d=-1", BatchRun::Way::Step).status,
            RunStatus::BlewUp);
    }

    void panelsStayAtOneTimeInTheWindow()
    {
        Window window("advection-1d", QString(pulse) + "view.pace=flat-out view.field=d");
        window.playToEnd();
        const std::int64_t steps = window.now().panels[0].steps;
        QCOMPARE(steps, runCase("advection-1d", pulse, BatchRun::Way::Step).steps);
        QVERIFY(2 * window.now().panels[1].steps > 3 * steps);
        for (const QString time : {"0.1", "0.4"}) {
            window.type("time", time);
            QCOMPARE(window.now().time, time.toDouble());
        }
        QCOMPARE(window.now().panels[0].steps, steps);
        CHECK_CONTAINS(window.text("verdict"), "up to CFL\u00a01.000");
    }
};

WINDOW_TEST(NonlinearTest)
#include "nonlinear_test.moc"
