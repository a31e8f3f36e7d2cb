#pragma once

#include "engine/cases/case_file.h"

namespace fluxscope {

/// What a step can keep on the screen while presenting.
enum class Topic { Method, Split, Cfl, Grid, Field, Analysis };

inline constexpr Names<Topic, 6> topicNames{{
    {Topic::Method, "method", "Method"},
    {Topic::Split, "split", "Split"},
    {Topic::Cfl, "cfl", "CFL"},
    {Topic::Grid, "grid", "Grid"},
    {Topic::Field, "field", "Field"},
    {Topic::Analysis, "analysis", "Analysis"},
}};

struct LessonStep {
    std::string title;
    /// Markdown.
    std::string text;
    /// If there is one, the step waits at its start until it is revealed.
    std::string answer;
    /// Whole, so that a step looks the same however it is reached. It plays to its end time.
    LoadedCase start;
    std::vector<Topic> controls;
};

struct Lesson {
    std::string title;
    std::string description;
    std::vector<LessonStep> steps;
};

/// Whether the text is a lesson rather than a case: it has steps. Throws InputError if it isn't
/// TOML.
bool isLesson(const std::string& text, const std::string& origin);

/// Reads and validates every step. Case files are looked for in `folder`. Throws InputError, with
/// the file, line and key, or FileError.
Lesson parseLesson(const std::string& text, const std::string& origin,
                   const std::filesystem::path& folder = {});

/// In the order in which they build on each other.
std::span<const BuiltInCase> builtInLessons();

} // namespace fluxscope
