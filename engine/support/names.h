#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace fluxscope {

/// One value of an enumeration, as a case file spells it and as the window labels it.
template <typename Value>
struct Named {
    Value value;
    std::string_view name;
    std::string_view label;
};

template <typename Value, std::size_t Count>
using Names = std::array<Named<Value>, Count>;

/// The table must hold `value`.
template <typename Value, std::size_t Count>
constexpr const Named<Value>& entryOf(const Names<Value, Count>& names, Value value)
{
    for (const auto& entry : names) {
        if (entry.value == value) {
            return entry;
        }
    }
    return names.front();
}

template <typename Value, std::size_t Count>
std::string nameOf(const Names<Value, Count>& names, Value value)
{
    return std::string(entryOf(names, value).name);
}

template <typename Value, std::size_t Count>
std::string labelOf(const Names<Value, Count>& names, Value value)
{
    return std::string(entryOf(names, value).label);
}

} // namespace fluxscope
