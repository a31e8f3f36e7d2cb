#pragma once

#include <filesystem>
#include <fstream>
#include <functional>

namespace fluxscope {

/// Throws FileError, with the path and the system's reason.
std::ifstream openForReading(const std::filesystem::path& path);

/// Writes a file whole or not at all: an earlier file of that name is replaced only once the new
/// one is on the disk. Throws FileError, or what `write` throws.
void writeFile(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

/// Throws FileError now if writing `bytes` there is bound to fail later. Leaves nothing behind.
void requireWritable(const std::filesystem::path& path, double bytes = 0);

} // namespace fluxscope
