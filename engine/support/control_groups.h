#pragma once

#include <filesystem>
#include <optional>

namespace fluxscope {

/// availableMemory() on the system whose /proc and /sys lie in `root`: the least of what the
/// machine has left, and what this process's control group and each group above it have left.
std::optional<double> availableMemoryUnder(const std::filesystem::path& root);

} // namespace fluxscope
