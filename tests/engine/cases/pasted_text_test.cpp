#include "engine/cases/lesson.h"
#include "tests/support/fixtures.h"

#include <numbers>

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

LoadedCase titled(const std::string& title, const std::string& more = {})
{
    return parseCase("grid.cells = [4]\ntitle = '" + title + "'\n" + more, "my.toml");
}

QString notesOf(const LoadedCase& loaded)
{
    return loaded.notes.size() == 1 ? QString::fromStdString(loaded.notes.front()) : QString();
}

} // namespace

class PastedTextTest : public QObject {
    Q_OBJECT

private slots:
    void aStrayByteSpoilsNothingElse()
    {
        const LoadedCase loaded = titled("Вихрь über", "# \x93quoted\x94\n");
        QCOMPARE(loaded.setup.title, "Вихрь über");
        CHECK_CONTAINS(notesOf(loaded), "line 3 is not valid UTF-8");
        QVERIFY(titled("Вихрь über").notes.empty());
    }

    void aGuessedEncodingIsSaid()
    {
        QCOMPARE(titled("\x84Gru\xdf\x93").setup.title, "„Gruß“");
        // Windows-1252, Windows-1251 and GBK
        for (const char* title : {"W\xfcrzburg", "\xc2\xe8\xf5\xf0\xfc", "\xce\xd0\xd0\xfd"}) {
            CHECK_CONTAINS(notesOf(titled(title)), "guessed");
            CHECK_CONTAINS(notesOf(titled(title)), "save the file as UTF-8");
        }
        // In GBK, a letter's second byte may be a backslash.
        CHECK_CONTAINS(refusalOf([] { titled("", "description = \"\x95\x5c\""); }), "guessed");
        CHECK_CONTAINS(
            notesOf(parseLesson("title = '\xfc'\n[[step]]\ncase = 'vortex'", "l").steps[0].start),
            "guessed");
    }

    void whatPastingDoesIsUndone()
    {
        const std::string plain =
            "title = \"a\u00a0“b” − ```\"\n[grid]\ncells = [4, 4]\nlower = -1\n"
            "boundary = 'wall'\n[initial]\nlet = ['r = x']\np = 'r'\n";
        const Case expected = parseCase(plain, "my.toml").setup;
        QCOMPARE(expected.title, "a\u00a0“b” − ```");
        const auto with = [&](const char* from, const char* to) {
            return QString::fromStdString(plain).replace(from, to).toStdString();
        };
        for (const std::string& pasted :
             {"```toml\n" + plain + "```\n", "\n~~~\n" + plain + "~~~",
              with("s = ", "s\u00a0=\u00a0"), with("\n", "\n\u2003\u200b"), with("-1", "−1"),
              with("'wall'", "“wall”"), with("'r'", "‘r’"), with("'wall'", "'wall\u00a0'")}) {
            QCOMPARE(parseCase(pasted, "my.toml").setup, expected);
        }
        QCOMPARE(caseOf("vortex", "scheme.cfl\u00a0=\u00a00.1").scheme.cfl, 0.1);
        CHECK_CONTAINS(refusalOf([] { parseCase("```\ngrid.cells = 0\n```", "f"); }), "f, line 2");
    }

    void aConstantFormulaGoesWhereverANumberDoes()
    {
        const Case setup =
            caseOf("vortex", "grid.cells=2^4 grid.lower=[-pi,min(0,-1)] grid.upper=2*pi "
                             "scheme.split=1/4 view.pace=1/8 grid.boundary=[wall,periodic]");
        constexpr double pi = std::numbers::pi;
        QCOMPARE(setup.grid,
                 (Grid{2, {16, 16, 1}, {-pi, -1, 0}, {2 * pi, 2 * pi, 1}, {Boundary::Wall}}));
        QCOMPARE(setup.scheme.split.blend, 0.25);
        QCOMPARE(setup.view.pace, 0.125);
        QCOMPARE(caseOf("vortex", "grid.cells=[050,010]").grid.cells, (Index{50, 10, 1}));
    }

    void oneCountServesEveryAxis()
    {
        const auto cells = [](const std::string& text) {
            const Case setup = parseCase(text, "my.toml").setup;
            return setup.panel(setup.panelCount() - 1).grid.describeCells();
        };
        QCOMPARE(cells("grid.cells = 20"), "20");
        QCOMPARE(cells("grid = {cells = 20, upper = [1, 2]}"), "20 × 20");
        QCOMPARE(cells("grid.cells = 2\nequation = {kind = 'advection', velocity = [1, 1, 1]}"),
                 "2 × 2 × 2");
        QCOMPARE(cells("grid.cells = [4, 4]\n[compare]\ngrid.cells = 8"), "8 × 8");
        QCOMPARE(caseOf("vortex-ring", "grid.cells=5 grid.cells=6").grid.describeCells(),
                 "6 × 6 × 6");
    }

    void aLessonIsNotTakenForACase()
    {
        CHECK_CONTAINS(refusalOf([] { loadCase("cfl-limit"); }), "is a lesson");
        CHECK_CONTAINS(refusalOf([] { parseCase("[[step]]\ncase = 'vortex'", "l"); }),
                       "is a lesson");
    }

    void variantsOfALessonReadAlike()
    {
        const Lesson expected =
            parseLesson("[[step]]\ncase = 'vortex'\ntime = 2\nset = ['scheme.cfl=0.1']\n"
                        "controls = ['cfl']\ntext = '''\nOne\n\n- two\n  three\n'''",
                        "l");
        for (const char* variant : {"[step]\ncase = ' Vortex '\ntime = '4/2'\nset = 'scheme.cfl = "
                                    "0.1'\ncontrols = 'CFL'\n"
                                    "text = '''\n    One\n\n    - two\n      three\n'''",
                                    "```toml\r\n[[Step]]\r\ncase\u00a0= “vortex”\r\ntime = "
                                    "2.0\r\nset = [“scheme.cfl=.1”]\r\n"
                                    "controls = ['cfl']\r\ntext = '''\r\n\tOne\r\n\r\n\t- "
                                    "two\r\n\t  three\r\n'''\r\n```\r\n"}) {
            QVERIFY(isLesson(variant, "l"));
            const LessonStep step = parseLesson(variant, "l").steps.at(0);
            QCOMPARE(step.start.setup, expected.steps[0].start.setup);
            QCOMPARE(step.text, expected.steps[0].text);
            QCOMPARE(step.controls, expected.steps[0].controls);
        }
    }
};

PLAIN_TEST(PastedTextTest)
#include "pasted_text_test.moc"
