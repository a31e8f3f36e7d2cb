#pragma once

#include "engine/cases/lesson.h"
#include "engine/support/job.h"

namespace fluxscope {

/// Runs every step off the screen, and saves the lesson as one HTML page. Returns what the user
/// should know of it. Throws InputError or FileError.
std::vector<std::string> saveHandout(const Lesson& lesson, const std::filesystem::path& path,
                                     const Job& job = {});

} // namespace fluxscope
