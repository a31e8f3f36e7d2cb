#pragma once

#include "engine/formulas/term.h"

#include <string>
#include <string_view>

namespace fluxscope {

/// The values that a formula may name, besides the constants. Functions have names of their own,
/// so a new one never gets in the way of a stored formula.
class Scope {
public:
    struct Entry {
        std::string name;
        Term term;
    };

    void add(std::string_view name, const Term& term)
    {
        m_entries.push_back({std::string(name), term});
    }
    /// Adds "name = formula". Throws InputError for `key`.
    void define(const std::string& key, std::string_view definition);

    [[nodiscard]] std::span<const Entry> entries() const { return m_entries; }

    /// A name in the same letters comes first, and then one in any letter case.
    [[nodiscard]] std::optional<Term> find(std::string_view name) const;

private:
    std::vector<Entry> m_entries;
};

/// pi, e, inf, true or false. The name is in lower case.
std::optional<double> findConstant(std::string_view name);

} // namespace fluxscope
