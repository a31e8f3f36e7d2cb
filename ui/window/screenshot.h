#pragma once

#include "engine/cases/case_file.h"

#include <QSize>

namespace fluxscope {

/// Runs a case to its end time at full speed, and saves the whole window as a PNG.
/// Returns whether a panel blew up. Throws InputError or FileError.
bool saveScreenshot(const LoadedCase& loaded, const std::filesystem::path& path, const QSize& size);

} // namespace fluxscope
