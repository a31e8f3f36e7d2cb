#pragma once

#include "app/exit_code.h"

#include <optional>
#include <string>
#include <vector>

namespace fluxscope::cli {

/// What the commands that take a case share.
struct CaseArguments {
    std::string name;
    std::vector<std::string> overrides;
    bool json = false;
};

struct RunArguments {
    bool jump = false;
    std::optional<std::string> stateFile;
    std::optional<std::string> outFolder;
    std::optional<double> every;
};

struct AnalyseArguments {
    std::vector<double> beta;
    std::optional<std::string> curvesFile;
};

ExitCode listCases();
ExitCode run(const CaseArguments& arguments, const RunArguments& options);
ExitCode analyse(const CaseArguments& arguments, const AnalyseArguments& options);
ExitCode converge(const CaseArguments& arguments, const std::vector<int>& cells);

} // namespace fluxscope::cli
