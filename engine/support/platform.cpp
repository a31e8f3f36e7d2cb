#include "engine/support/platform.h"

#include "engine/support/platform_memory.h"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace fluxscope {
namespace {

#if defined(__SSE2__)
constexpr std::uint64_t flushBits = 0x8040; // MXCSR: flush to zero, denormals are zero

std::uint64_t arithmeticMode()
{
    return _mm_getcsr();
}

void setArithmeticMode(std::uint64_t mode)
{
    _mm_setcsr(static_cast<unsigned>(mode));
}
#else
constexpr std::uint64_t flushBits = 0;

std::uint64_t arithmeticMode()
{
    return 0;
}

void setArithmeticMode(std::uint64_t /*mode*/) {}
#endif

} // namespace

std::optional<double> availableMemory()
{
    return availableMemoryUnder("/");
}

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes)
{
#if defined(MADV_HUGEPAGE)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

bool standardErrorIsTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void restartWithSoftwareRendering(char* const* argv)
{
    // The drivers read these once, when they are loaded.
    constexpr std::array<std::array<const char*, 2>, 3> variables{{
        {"__GLX_VENDOR_LIBRARY_NAME", "mesa"},
        {"LIBGL_ALWAYS_SOFTWARE", "1"},
        {"GALLIUM_DRIVER", "llvmpipe"},
    }};
    bool changed = false;
    for (const auto& [name, value] : variables) {
        const char* present = std::getenv(name);
        changed = changed || present == nullptr || std::string_view(present) != value;
        setenv(name, value, 1);
    }
    std::error_code error;
    const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
    if (changed && !error) {
        std::fputs("Note: OpenGL 3.2 did not start, so software rendering is tried.\n", stderr);
        execv(program.c_str(), argv);
    }
}

bool flushToDisk(const std::filesystem::path& path)
{
    const int file = open(path.c_str(), O_RDONLY);
    if (file < 0) {
        return false;
    }
    const bool flushed = fsync(file) == 0;
    return close(file) == 0 && flushed;
}

FlushDenormals::FlushDenormals() : m_savedMode(arithmeticMode())
{
    setArithmeticMode(m_savedMode | flushBits);
}

FlushDenormals::~FlushDenormals()
{
    setArithmeticMode(m_savedMode);
}

} // namespace fluxscope
