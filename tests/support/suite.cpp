#include "tests/support/suite.h"

#include <filesystem>
#include <map>

namespace fluxscope::test {
namespace {

std::map<std::string, TestRun>& enrolled()
{
    static std::map<std::string, TestRun> tests;
    return tests;
}

} // namespace

bool enrol(const char* file, TestRun run) noexcept
{
    return enrolled().emplace(std::filesystem::path(file).stem(), run).second;
}

} // namespace fluxscope::test

int main(int argc, char** argv)
{
    const auto& tests = fluxscope::test::enrolled();
    if (const auto found = tests.find(argc > 1 ? argv[1] : ""); found != tests.end()) {
        return found->second(argc - 1, argv + 1);
    }
    qInfo("Name one of these tests first:");
    for (const auto& [name, run] : tests) {
        qInfo("  %s", name.c_str());
    }
    return 2;
}
