#include "engine/cases/case_writer.h"
#include "engine/live/mode_launch.h"
#include "tests/support/fixtures.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

Case parsed(const QString& text, const std::vector<std::string>& overrides = {})
{
    return parseCase(text.toStdString(), "my.toml", {overrides}).setup;
}

} // namespace

class CaseFileTest : public QObject {
    Q_OBJECT

private slots:
    void defaults()
    {
        const Case plane = parsed("grid.cells = [4, 5]");
        QCOMPARE(plane.scheme, (Scheme{&semiDiscrete(), Split::upwind(), Integrator::Rk3, 0.2}));
        QCOMPARE(plane.grid, (Grid{2, {4, 5, 1}}));
        QCOMPARE(plane.referenceKind(), ReferenceKind::Spectral);
        QCOMPARE(plane.title, "my.toml");
        QCOMPARE(parsed("grid.cells = [4, 5, 6]").scheme.cfl, 0.1);
        QCOMPARE(parsed("grid = {cells = [4], boundary = 'wall'}").referenceKind(),
                 ReferenceKind::None);
    }

    void comparisonsInheritTheOverriddenScheme()
    {
        const Case setup = parsed(
            "grid.cells = [4, 4]\n[[compare]]\nscheme.split = 0.25\n[[compare]]\ngrid.cells = [8, "
            "2]",
            {"scheme.cfl=.1", "Scheme.Integrator=RK4", R"(grid.boundary=["wall","periodic"])"});
        QCOMPARE(setup.panel(1).scheme,
                 (Scheme{&semiDiscrete(), {false, 0.25}, Integrator::Rk4, 0.1}));
        QCOMPARE(setup.panel(2).grid, (Grid{2, {8, 2, 1}, {0, 0, 0}, {1, 1, 1}, {Boundary::Wall}}));
    }

    void aCaseSurvivesSavingAndLoading()
    {
        std::vector<Case> cases;
        for (const BuiltInCase& builtIn : builtInCases()) {
            cases.push_back(caseOf(builtIn.name.data()));
        }
        cases.push_back(caseOf(
            "vortex-ring", "scheme.split=0.1 scheme.integrator=rk2 equation.sound_speed=1e20 "
                           "time.end=0 grid.lower=-0.3333333333333333 "
                           "compare=[{scheme.method='classical',scheme.split='central',grid.cells=["
                           "1,2,3]}] reference.on=nodes view.field=difference "
                           "view.difference_from=B view.range=[-1e-9,2e40] view.keep_range=false "
                           "view.cells=true view.theme=dark view.probes=[[0,0.5,1]] "
                           "view.colours=grey view.arrows=false view.normalise_arrows=true "
                           "view.streamlines=true view.contours=true view.zoom=[0,0,0.5,1] "
                           "view.line=[1,0,0,1] view.planes=[] view.plot=sums "
                           "view.error_variable=w view.error_norm=max view.divergence=projected "
                           "view.log_time=false view.log_values=true view.previous_run=false "
                           "view.analysis=map view.wave_number=3 view.decay_rate=true "
                           "view.overlay=true view.direction=7 view.map=largest view.elevation=-5 "
                           "view.map_height=2"));
        cases.back().title = "\"Quoted\" \\ <b>ü</b>\n\t\x01";
        cases.push_back(caseOf("advection-1d", "view.zoom=[0.25,0,0.5,0.75] time.start=2"));
        cases.push_back(launchMode(cases.front(), 1, {1, 0.5, 0}, {ModeKind::Vortical}).setup);
        for (const Case& setup : cases) {
            QCOMPARE(parseCase(writeCase(setup), "saved").setup, setup);
        }
    }

    void letterCaseAndWholeRealsChangeNothing()
    {
        QCOMPARE(parsed("[GRID]\nCells = [50.0, 5e1]\nBoundary = 'Zero-Gradient'\n[Scheme]\nSPLIT "
                        "= 'Rusanov'"),
                 parsed("[grid]\ncells = [50, 50]\nboundary = 'zero-gradient'\n[scheme]\nsplit = "
                        "'rusanov'"));
    }

    void mistakesAreNamed_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("expected");
        const auto row = [](const QString& line, const QString& expected) {
            QTest::newRow(qPrintable(line.left(60))) << line << expected;
        };
        row("scheme.splt = 'upwind'",
            "scheme.splt: this key is not known here. Did you mean 'split'?");
        row("sceme.cfl = 0.1", "Did you mean 'scheme'?");
        row("scheme.split = 'rusanow'",
            "Use upwind, rusanov, central or a number from 0 to 1. Did you mean 'rusanov'?");
        row("scheme.split = 1.5", "scheme.split: 1.5 is not allowed. Use a number from 0 to 1.");
        row("scheme.cfl = 0,2", "decimals with a point");
        row("scheme.cfl = '0,2'", "scheme.cfl: '0,2' is not allowed");
        row("scheme.split = rusanov", "quotes");
        for (const QString cfl : {"0", "-0.1", "inf", "nan"}) {
            row("scheme.cfl = " + cfl, "scheme.cfl: " + cfl + " is not allowed");
        }
        row("scheme = 3", "Use a table");
        row("time.end = -1", "time.end");
        row("time.start = -1", "time.start");
        row("time.start = 2", "before time.start");
        row("time.end = 1e300", "steps");
        row("format = 2", "needs a newer Fluxscope");
        row("grid.lower = [0, 0, 0]", "needs length 2");
        row("grid.upper = [1, 0]", "'upper' must lie above 'lower'");
        row("equation.sound_speed = 0", "equation.sound_speed");
        row("equation.velocity = [1, 1]", "only kind = \"advection\"");
        row("equation = {kind = 'advection', velocity = [0, 0]}", "must not be zero");
        row("initial.w = '1'", "initial.w: this key is not known here");
        row("initial.p = 'z'", "'z' is not known here");
        row("initial.p = 't'", "'t' is not known here");
        row("initial.p = ''", "empty");
        row("initial.let = ['x = 1']", "initial.let[0]: the name 'x' is taken");
        row("initial.let = ['a = b', 'b = 1']", "'b' is not known");
        row("initial = {p = 'x', file = 'a.npy'}", "not both");
        row("reference.kind = 'formula'", "needs a formula");
        row("compare = [{time.end = 3}]", "compare[0].time");
        row("compare = [{grid.cells = [4, 0]}]", "compare[0].grid.cells");
        row("compare = [{}, {}, {}, {}]", "4 panels at most");
        row("view.field = 'w'", "Use p, u, v");
        row("view.slice_axis = 'x'", "view.slice_axis");
        row("view.range = [1, 1]", "view.range");
        row(QString("a.").repeated(50'000) + "a = 1", "100 deep");
    }
    void mistakesAreNamed()
    {
        QFETCH(const QString, line);
        QFETCH(const QString, expected);
        const QString message = refusalOf([&] { parsed("grid.cells = [4, 4]\n" + line); });
        CHECK_CONTAINS(message, expected);
        CHECK_CONTAINS(message, "my.toml, line 2: ");
    }

    void meaninglessCombinationsAreRefusedWithTheReason()
    {
        const auto refusal = [](const QString& name, const QString& overrides) {
            return refusalOf([&] { caseOf(name, overrides); });
        };
        CHECK_CONTAINS(refusal("advection-1d", "grid.boundary=wall"),
                       "--set grid.boundary: walls have no meaning");
        CHECK_CONTAINS(refusal("vortex", "initial.prepare=true"), "needs periodic boundaries");
        CHECK_CONTAINS(refusal("vortex", "reference.kind=spectral"), "needs periodic boundaries");
        CHECK_CONTAINS(refusal("vortex", "grid.cells=[50.5,50]"), "whole number");
        CHECK_CONTAINS(refusal("vortex", "grid.cells=[]"), "as in [50, 50]");
        CHECK_CONTAINS(refusal("vortex", "cfl"), "KEY=VALUE");
        CHECK_CONTAINS(refusal("vortx", ""), "Did you mean 'vortex'?");
    }

    void settingsWithoutEffectEarnANote()
    {
        const auto notes = [](const std::string& name, const CaseOptions& options) {
            const std::vector<std::string> all = loadCase(name, options).notes;
            return all.size() == 1 ? QString::fromStdString(all.front())
                                   : QString::number(all.size());
        };
        QCOMPARE(notes("gaussian-2d", {{"scheme.method=classical"}}), "0");
        CHECK_CONTAINS(notes("gaussian-2d", {{"scheme.method=classical", "scheme.split=rusanov"}}),
                       "scheme.split has no effect");
        CHECK_CONTAINS(notes("square-pulse", {{"reference.kind=none"}}), "[reference]");
        CHECK_CONTAINS(notes("vortex", {{"view.anything=1"}, false}), "without the window");
    }

    void dataThatAreNotFiniteAreLocated()
    {
        CHECK_CONTAINS(refusalOf([] { runCase("vortex", "initial.p=1/hypot(x-0.5,y-0.2)"); }),
                       "initial.p: the formula is not finite at x = 0.5, y = 0.2");
    }

    void aGridBeyondTheMemoryIsRefusedAtOnce()
    {
        CHECK_CONTAINS(refusalOf([] {
                           runCase("vortex-ring",
                                   "grid.cells=[100000000,100000000,100000000] time.end=0");
                       }),
                       "PB of memory");
        CHECK_CONTAINS(refusalOf([] { runCase("vortex", "grid.cells=[1000000,1000000]"); }),
                       "grid.cells: this grid needs about");
    }
};

PLAIN_TEST(CaseFileTest)
#include "case_file_test.moc"
