#pragma once

#include "engine/support/platform.h"

#include <cstddef>
#include <memory>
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

/// An empty vector with room for `count` items. Most of the time of filling a large one would
/// otherwise go on mapping its pages.
template <typename T>
std::vector<T> withRoomFor(std::size_t count)
{
    std::vector<T> items;
    items.reserve(count);
    void* first = items.data();
    std::size_t bytes = count * sizeof(T);
    constexpr std::size_t page = CacheLineAllocator<T>::largePage;
    if (std::align(page, page, first, bytes) != nullptr) {
        preferLargePages(first, bytes / page * page);
    }
    return items;
}

template <typename T>
std::vector<T> zeroVector(std::size_t count)
{
    std::vector<T> items = withRoomFor<T>(count);
    items.resize(count);
    return items;
}

constexpr int roundUpToLine(int doubles)
{
    return (doubles + lineDoubles - 1) / lineDoubles * lineDoubles;
}

} // namespace fluxscope
