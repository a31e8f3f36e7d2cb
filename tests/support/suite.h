#pragma once

// The tests of one folder share a program, so that Qt's headers are compiled and linted once for
// all. Its first argument names the test's file, as in:  engine_runs_tests start_test [FUNCTION]

#include <QTest>

#define ENROL_TEST(Test, run)                                                                      \
    [[maybe_unused]] const bool is##Test##Enrolled = fluxscope::test::enrol(__FILE__, run)

/// In place of QTEST_APPLESS_MAIN and QTEST_GUILESS_MAIN.
#define PLAIN_TEST(Test) ENROL_TEST(Test, fluxscope::test::runPlainTest<Test>);
#define EVENT_LOOP_TEST(Test) ENROL_TEST(Test, fluxscope::test::runEventLoopTest<Test>);

namespace fluxscope::test {

using TestRun = int (*)(int argc, char** argv);

bool enrol(const char* file, TestRun run) noexcept;

template <typename Test>
int runPlainTest(int argc, char** argv)
{
    Test test;
    return QTest::qExec(&test, argc, argv);
}

template <typename Test>
int runEventLoopTest(int argc, char** argv)
{
    const QCoreApplication application(argc, argv);
    return runPlainTest<Test>(argc, argv);
}

} // namespace fluxscope::test
