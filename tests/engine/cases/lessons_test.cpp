#include "engine/cases/lesson.h"
#include "engine/fourier/stability.h"
#include "tests/support/fixtures.h"

#include <numbers>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// What the engine gives for a step's case.
using Figure = std::function<double(const Case&)>;

Measurement atEnd(const Case& setup, int panel)
{
    return BatchRun(setup, setup.panel(panel),
                    setup.grid.isPeriodic() ? BatchRun::Way::Jump : BatchRun::Way::Step)
        .run()
        .last;
}

Figure energy(int panel)
{
    return [=](const Case& setup) { return 100 * atEnd(setup, panel).energyRatio; };
}

Figure error(int panel)
{
    return [=](const Case& setup) {
        return atEnd(setup, panel).errors[setup.view.errorVariable].value_or(Norms{NAN}).l1;
    };
}

double errorRatio(const Case& setup)
{
    return error(0)(setup) / error(1)(setup);
}

Figure limit(int panel)
{
    return [=](const Case& setup) { return cflLimit(setup.panel(panel)).cfl; };
}

Figure kernel(int panel)
{
    return [=](const Case& setup) { return stationarity(setup.panel(panel)).kernelDimension; };
}

Figure modulus(double beta, int rank)
{
    return [=](const Case& setup) {
        return amplificationModuli(setup.panel(0), {beta, 0, 0}).at(rank);
    };
}

Figure divergence(int number)
{
    return [=](const Case& setup) {
        return atEnd(setup, 0).diagnostics.divergences.at(number - 1).value_or(NAN);
    };
}

/// For each step, what each of its bold figures is, in order.
std::vector<std::vector<Figure>> figuresOf(std::string_view lesson)
{
    const Figure sumDrift = [](Case setup) {
        const double end = atEnd(setup, 0).diagnostics.sums[0];
        setup.endTime = 0;
        return std::abs(end - atEnd(setup, 0).diagnostics.sums[0]);
    };
    const Figure growth = [](const Case& setup) { return fastestGrowth(setup.panel(1)).modulus; };
    const Figure parabolas = [](const Case& setup) {
        return atEnd(setup, 0).diagnostics.reconstructionDivergence.value_or(NAN);
    };
    const std::map<std::string_view, std::vector<std::vector<Figure>>> all{
        {"numerical-diffusion", {{energy(0)}, {energy(1)}, {energy(0)}, {error(2), error(0)}}},
        {"active-flux", {{}, {}, {sumDrift}, {}}},
        {"upwind-and-rusanov",
         {{}, {energy(0), energy(1)}, {error(0), energy(1)}, {}, {energy(1)}}},
        {"finer-grids", {{energy(0), energy(1)}, {energy(1)}, {energy(0), energy(1)}, {energy(0)}}},
        {"eigenvalue-plots",
         {{}, {modulus(1, 1), modulus(1, 0)}, {modulus(0.4 * std::numbers::pi, 1), energy(0)}, {}}},
        {"cfl-limit", {{limit(1)}, {growth}, {limit(1)}, {limit(1)}}},
        {"well-prepared-data",
         {{error(0)}, {error(0)}, {divergence(4), divergence(8)}, {parabolas}}},
        {"order-of-accuracy", {{errorRatio}, {errorRatio}, {errorRatio}, {}}},
        {"classical-and-semi-discrete",
         {{}, {limit(1), limit(0)}, {errorRatio}, {kernel(1), energy(1)}}},
        {"smoke-ring", {{}, {energy(0), energy(1)}, {}, {kernel(0), kernel(1)}}}};
    return all.at(lesson);
}

/// A figure is right to its last digit, or is a bound. Returns what is wrong with it.
QString faultOf(const QString& claim, double found)
{
    const QString number = claim.section(' ', claim.startsWith("below") ? 1 : 0).section(' ', 0, 0);
    const bool holds =
        claim.startsWith("below")
            ? found < number.toDouble()
            : QString::number(found, 'f', static_cast<int>(number.section('.', 1).size())) ==
                  number;
    return holds ? QString() : QString("'%1' is %2").arg(claim).arg(found);
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void everyBoldFigureIsWhatTheEngineGives_data()
    {
        QTest::addColumn<int>("index");
        for (int index = 0; index < std::ssize(builtInLessons()); ++index) {
            QTest::newRow(builtInLessons()[index].name.data()) << index;
        }
    }
    void everyBoldFigureIsWhatTheEngineGives()
    {
        QFETCH(const int, index);
        const BuiltInCase builtIn = builtInLessons()[index];
        const Lesson lesson = parseLesson(std::string(builtIn.text), "lesson");
        const auto figures = figuresOf(builtIn.name);
        QVERIFY(lesson.steps.size() >= 4 && lesson.steps.size() <= 8);
        QCOMPARE(lesson.steps.size(), figures.size());
        QStringList faults;
        for (std::size_t n = 0; n < figures.size(); ++n) {
            const LessonStep& step = lesson.steps[n];
            QVERIFY(step.start.notes.empty());
            const QStringList parts = QString::fromStdString(step.text + step.answer).split("**");
            QCOMPARE(parts.size() / 2, std::ssize(figures[n]));
            for (int i = 0; i < std::ssize(figures[n]); ++i) {
                faults << faultOf(parts[2 * i + 1], figures[n][i](step.start.setup));
            }
        }
        faults.removeAll("");
        QVERIFY2(faults.empty(), qPrintable(faults.join("; ")));
    }

    void aStepKeepsTheCaseButNotTheOverridesOfTheOneBefore()
    {
        const Lesson lesson = parseLesson(
            "[[step]]\ncase = 'vortex'\nset = ['scheme.cfl=0.1']\ntime = 3\n[[step]]", "my.toml");
        QCOMPARE(lesson.steps[0].start.setup.endTime, 3.0);
        QCOMPARE(lesson.steps[1].start.setup, caseOf("vortex"));
    }

    void mistakesAreNamed()
    {
        const auto refusal = [](const std::string& line) {
            return refusalOf(
                [&] { parseLesson("[[step]]\ncase = 'vortex'\n[[step]]\n" + line, "my.toml"); });
        };
        CHECK_CONTAINS(
            refusal("txt = ''"),
            "my.toml, line 4: step[1].txt: this key is not known here. Did you mean 'text'?");
        CHECK_CONTAINS(refusal("run = 'ls'"), "step[1].run: this key is not known");
        CHECK_CONTAINS(refusal("set = ['scheme.cfl=0']"),
                       "line 4: step[1].set: scheme.cfl: 0 is not allowed");
        CHECK_CONTAINS(refusal("case = 'vortx'"), "line 4: step[1].case: 'vortx' is neither");
        CHECK_CONTAINS(refusal("controls = ['all']"), "Use method, split");
        CHECK_CONTAINS(refusalOf([] { parseLesson("[[step]]", "my.toml"); }), "needs a 'case'");
    }
};

PLAIN_TEST(LessonsTest)
#include "lessons_test.moc"
