#include "engine/cases/case_file.h"

#include "engine/cases/case_reader.h"
#include "engine/cases/lesson.h"
#include "engine/cases/validation.h"
#include "engine/io/text_file.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace fluxscope {

InputError LoadedCase::located(const InputError& error) const
{
    const bool isAboutAKey = !error.key().empty() && !error.key().starts_with("--");
    return source && isAboutAKey ? source->located(error) : error;
}

std::span<const BuiltInCase> builtInCases()
{
    static constexpr auto cases = std::to_array<BuiltInCase>({
#include "built_in_cases.inc"
    });
    return cases;
}

LoadedCase parseCase(const std::string& text, const std::string& origin, const CaseOptions& options,
                     const std::filesystem::path& folder)
{
    const auto document = std::make_shared<SettingsDocument>(text, origin);
    for (const std::string& assignment : options.overrides) {
        document->override(assignment);
    }
    try {
        LoadedCase loaded = readCase(*document, options.forWindow, folder);
        validateForAnalysis(loaded.setup);
        if (options.forWindow) {
            requireRunnable(loaded.setup);
        }
        if (loaded.setup.title.empty()) {
            loaded.setup.title = std::filesystem::path(origin).filename().string();
        }
        loaded.source = document;
        return loaded;
    } catch (const InputError& error) {
        throw document->located(error);
    }
}

LoadedCase loadCase(const std::string& nameOrPath, const CaseOptions& options)
{
    const std::span<const BuiltInCase> cases = builtInCases();
    std::error_code unreadable;
    const std::filesystem::path path(nameOrPath);
    const bool exists = std::filesystem::exists(path, unreadable);

    // A file can take a built-in name in other letters, but the name itself only as ./name.
    const std::string name = exists ? nameOrPath : lowerCase(nameOrPath);
    if (const auto found = std::ranges::find(cases, name, &BuiltInCase::name);
        found != cases.end()) {
        return parseCase(std::string(found->text), name, options);
    }
    if (exists || path.has_parent_path() || path.has_extension()) {
        return parseCase(readTextFile(path, maxCaseFileBytes), nameOrPath, options,
                         path.parent_path());
    }
    if (std::ranges::count(builtInLessons(), name, &BuiltInCase::name) > 0) {
        throw InputError(fmt::format("'{0}' is a lesson, and a case is needed here. A lesson opens "
                                     "in the window: fluxscope {0}",
                                     name));
    }
    std::vector<std::string> names;
    for (const BuiltInCase& builtIn : cases) {
        names.emplace_back(builtIn.name);
    }
    throw InputError(fmt::format("'{}' is neither a built-in case nor a file.{} Use a path, or {}.",
                                 nameOrPath, suggestion(name, names), alternatives(names)));
}

} // namespace fluxscope
