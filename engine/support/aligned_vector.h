#pragma once

#include "engine/support/platform.h"

#include <cstddef>
#include <new>
#include <vector>

namespace fluxscope {

/// Doubles in a cache line, which is also the widest vector that the kernels use.
inline constexpr int lineDoubles = 8;

template <typename T>
struct CacheLineAllocator {
    using value_type = T; // NOLINT(readability-identifier-naming): the standard's name
    static constexpr std::size_t largePage = 2 << 20;

    CacheLineAllocator() = default;
    template <typename Other>
    explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/)
    {
    }

    static bool isLarge(std::size_t count) { return count * sizeof(T) >= largePage; }
    static std::align_val_t alignmentFor(std::size_t count)
    {
        return std::align_val_t{isLarge(count) ? largePage : lineDoubles * sizeof(double)};
    }

    T* allocate(std::size_t count)
    {
        auto* memory = static_cast<T*>(::operator new(count * sizeof(T), alignmentFor(count)));
        if (isLarge(count)) {
            preferLargePages(memory, count * sizeof(T));
        }
        return memory;
    }
    void deallocate(T* memory, std::size_t count)
    {
        ::operator delete(memory, alignmentFor(count));
    }
    bool operator==(const CacheLineAllocator&) const = default;
};

/// Starts on a cache line.
using AlignedVector = std::vector<double, CacheLineAllocator<double>>;

constexpr int roundUpToLine(int doubles)
{
    return (doubles + lineDoubles - 1) / lineDoubles * lineDoubles;
}

} // namespace fluxscope
