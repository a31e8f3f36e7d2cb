#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace fluxscope {

/// Doubles in a cache line, which is also the widest vector that the kernels use.
inline constexpr int lineDoubles = 8;

template <typename T>
struct CacheLineAllocator {
    using value_type = T; // NOLINT(readability-identifier-naming): the standard's name
    static constexpr std::align_val_t alignment{lineDoubles * sizeof(double)};

    CacheLineAllocator() = default;
    template <typename Other>
    explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/)
    {
    }

    T* allocate(std::size_t count)
    {
        return static_cast<T*>(::operator new(count * sizeof(T), alignment));
    }
    void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, alignment); }
    bool operator==(const CacheLineAllocator&) const = default;
};

/// Starts on a cache line.
using AlignedVector = std::vector<double, CacheLineAllocator<double>>;

constexpr int roundUpToLine(int doubles)
{
    return (doubles + lineDoubles - 1) / lineDoubles * lineDoubles;
}

} // namespace fluxscope
