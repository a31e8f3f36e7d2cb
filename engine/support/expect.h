#pragma once

// Assertions, for our own mistakes. A user's mistake gets an InputError instead.

#include <source_location>
#include <stdexcept>

namespace fluxscope {

class BrokenContract : public std::logic_error {
public:
    BrokenContract(const char* contract, const std::source_location& where);
};

/// On in every build. It throws, so that the window reports the fault and keeps the user's work.
inline void expect(bool holds, const char* contract,
                   const std::source_location& where = std::source_location::current())
{
    if (!holds) [[unlikely]] {
        throw BrokenContract(contract, where);
    }
}

/// Whether inner loops check their contracts too. They do in the sanitizers' builds.
#if defined(NDEBUG)
inline constexpr bool checksInnerLoops = false;
#else
inline constexpr bool checksInnerLoops = true;
#endif

} // namespace fluxscope
