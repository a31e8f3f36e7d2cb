#pragma once

// Everything that depends on the operating system or the processor family.

#include <cstdint>
#include <filesystem>
#include <optional>

namespace fluxscope {

/// Bytes that the program can still allocate without swapping, where the system tells.
std::optional<double> availableMemory();

bool standardErrorIsTerminal();

/// Waits until a written file has reached the disk. False if it did not.
bool flushToDisk(const std::filesystem::path& path);

/// While it lives, this thread's arithmetic takes denormal numbers for zero. Decaying fields
/// reach them in long runs, and processors handle them up to a hundred times more slowly.
class FlushDenormals {
public:
    FlushDenormals();
    ~FlushDenormals();
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    std::uint64_t m_savedMode;
};

} // namespace fluxscope
