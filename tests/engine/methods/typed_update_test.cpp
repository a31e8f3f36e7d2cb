#include "engine/fourier/stability.h"
#include "tests/support/duties.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

Case typed(const std::string& update, const std::string& more = "time.end=1")
{
    return loadCase("advection-1d", {{"scheme.method=custom", "scheme.update=" + update, more}})
        .setup;
}

} // namespace

class TypedUpdateTest : public QObject {
    Q_OBJECT

private slots:
    void whatItIsIsFoundOut_data()
    {
        QTest::addColumn<QString>("update");
        QTest::addColumn<QString>("facts");
        QTest::addColumn<double>("limit");
        const auto row = [](const char* update, const char* facts, double limit) {
            QTest::newRow(update) << update << facts << limit;
        };
        row("q[0] - C*(q[0] - q[-1])",
            "linear, conservative and consistent, of order 1. Its stencil is 0.8\u00a0q[-1] + "
            "0.2\u00a0q[0].",
            1);
        row("q[i] - dt/dx*(f[i] - f[i - 1])", "linear, conservative and consistent, of order 1", 1);
        row("q[0] - C*(q[+1] - q[0])", "linear, conservative and consistent, of order 1", 0);
        row("q[0] - C/2*(q[1] - q[-1])", "linear, conservative and consistent, of order 1", 0);
        row("q[0] - C/2*(3*q[0] - 4*q[-1] + q[-2]) + C^2/2*(q[0] - 2*q[-1] + q[-2])",
            "linear, conservative and consistent, of order 2", 2);
        row("q[0] - C/4*(q[0] - q[-4])", "linear, conservative and consistent, of order 1", 4);
        row("q[0] - 2*C*(q[0] - q[-1])", "linear, conservative and not consistent.", 0.5);
        row("0.99*(q[0] - C*(q[0] - q[-1]))", "linear, not conservative and not consistent.",
            (1 + 1 / 0.99) / 2);
        row("q[0] - C*(q[0] - q[-1]) + 0.005*dt/dx^2*(q[1] - 2*q[0] + q[-1])",
            "linear, conservative and not consistent.", 2.0 / 3);
        row("q[0] - C*(q[0] - q[-1]) + dt/1000", "not linear, not conservative and not consistent.",
            1);
        row("max(0, q[0] - C*(q[0] - q[-1]))", "not linear, conservative and consistent.", 1);
    }
    void whatItIsIsFoundOut()
    {
        QFETCH(const QString, update);
        QFETCH(const QString, facts);
        QFETCH(const double, limit);
        const Case setup = typed(update.toStdString());
        const Discretisation d = setup.panel(0);
        CHECK_CONTAINS(describe(d.scheme.method->facts(d).value()).c_str(), "It is " + facts);
        CHECK_NEAR(cflLimit(d).cfl, limit, 1e-4);
        QCOMPARE(std::ssize(BatchRun(setup, d).notes()), facts.count("not c"));
        QVERIFY(survivesSaving(setup));
    }

    void aLinearOneHasAllThatABuiltInOneHas()
    {
        const Discretisation builtIn =
            caseOf("advection-1d", "scheme.method=lax-wendroff equation.velocity=-2").panel(0);
        const Discretisation own =
            typed("q[0] - C/2*(q[1] - q[-1]) + C^2/2*(q[1] - 2*q[0] + q[-1])",
                  "equation.velocity=-2")
                .panel(0);
        CHECK_BELOW(largestDifference(stepped(own, randomState(own), 20),
                                      stepped(builtIn, randomState(own), 20)),
                    1e-13);
        CHECK_NEAR(amplificationModuli(own, {1.3})[0], amplificationModuli(builtIn, {1.3})[0],
                   1e-15);
        CHECK_BELOW(jumpMismatch(own, 100), 1e-13);
    }

    void theTemplatesHaveTheirOrders()
    {
        const std::vector<Preset>& templates = typed("q[0]").scheme.method->parameters[0]->presets;
        QList<int> orders;
        for (const Preset& preset : templates) {
            const Discretisation d = typed(std::string(preset.formula)).panel(0);
            orders << d.scheme.method->facts(d)->order.value();
        }
        QCOMPARE(orders, (QList{1, 1, 1, 1, 2, 3}));
        CHECK_NEAR(observedOrder(typed(std::string(templates.back().formula)), 200, 400), 3, 0.05);
    }

    void mistakesAreNamed()
    {
        const auto refusal = [](const char* update) { return refusalOf([&] { typed(update); }); };
        CHECK_CONTAINS(refusal("q[0] - C*(q[0] - q[-5])"),
                       "--set scheme.update: q[-5] reaches too far. Use q[-4] to q[4].");
        CHECK_CONTAINS(refusal("q - C*q[-1]"), "needs its cell in square brackets");
        CHECK_CONTAINS(refusal("q(0)"), "needs its cell in square brackets");
        CHECK_CONTAINS(refusal("u[0]"), "can use q[0], f[0], dt, dx, a, C");
        CHECK_CONTAINS(refusal("q[1/2]"), "whole offset");
        CHECK_CONTAINS(refusal("q[0] * (q[0] - q[-1]) / (q[1] - q[0])"),
                       "not finite where the data are flat");
        CHECK_CONTAINS(refusalOf([] { caseOf("vortex", "scheme.method=custom"); }),
                       "needs advection in 1-D");
        CHECK_CONTAINS(
            refusalOf([] {
                parseCase("grid.cells = 4\nequation.kind = 'advection'\n[[compare]]\nscheme.method "
                          "= 'custom'\nscheme.update = 'q[9]'",
                          "f");
            }),
            "f, line 5: compare[0].scheme.update");
    }
};

PLAIN_TEST(TypedUpdateTest)
#include "typed_update_test.moc"
