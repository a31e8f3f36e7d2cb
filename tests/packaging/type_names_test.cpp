#include "tests/support/executable.h"

#include <QStandardPaths>

using namespace fluxscope::test;

class TypeNamesTest : public QObject {
    Q_OBJECT

private slots:
    void aSecondStage_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<bool>("clashes");
        const auto row = [](const char* name, const QString& text, bool clashes) {
            QTest::newRow(name) << "namespace fluxscope {\n" + text + "\n} // namespace fluxscope\n"
                                << clashes;
        };
        row("a class", "class Stage : public QWidget {\n};", true);
        row("an enumeration", "enum class Stage { First, Last };", true);
        row("with its base below", "class Stage final\n    : public QWidget {\n};", true);
        row("after an unnamed namespace", "namespace {\n} // namespace\nstruct Stage {};", true);
        row("in an unnamed namespace", "namespace {\nstruct Stage {};\n} // namespace", false);
        row("in another", "namespace cli {\nstruct Stage {};\n} // namespace cli", false);
        row("in a class", "class Sweep {\n    struct Stage {};\n};", false);
        row("only declared", "class Stage;", false);
        row("a longer name", "class Stages {};", false);
    }
    void aSecondStage()
    {
        QFETCH(const QString, text);
        QFETCH(const bool, clashes);
        Executable cmake(QStandardPaths::findExecutable("cmake"));
        QVERIFY(QDir().mkpath(cmake.path("engine")) && QDir().mkpath(cmake.path("ui")));
        cmake.write("engine/a.h",
                    "namespace fluxscope {\nstruct Stage {\n};\n} // namespace fluxscope\n");
        cmake.write("ui/b.cpp", text.toUtf8());
        const Outcome outcome = cmake.run(
            QString(R"("-DROOT=%1" -P "%2")")
                .arg(QDir::cleanPath(cmake.path(".")), sourcePath("cmake/check_type_names.cmake")));
        QCOMPARE(outcome.exitCode, clashes ? 1 : 0);
        QCOMPARE(
            outcome.errors.contains("fluxscope::Stage is defined in engine/a.h and in ui/b.cpp"),
            clashes);
    }
};

EVENT_LOOP_TEST(TypeNamesTest)
#include "type_names_test.moc"
