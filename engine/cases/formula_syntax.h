#pragma once

#include <span>
#include <string>
#include <string_view>

namespace fluxscope {

inline constexpr std::size_t maxFormulaLength = 10'000;
inline constexpr int maxFormulaNesting = 100;

/// A name that a formula may use, and what the parser knows it as.
struct FormulaName {
    std::string written;
    std::string internal;
    bool isFunction = false;
};

/// Turns a formula as people type it into one that muParser reads correctly, and refuses what
/// muParser would silently misread: decimal commas and assignments. Of names spelled alike, the
/// last wins. Throws InputError for `key`.
std::string normaliseFormula(const std::string& key, std::string_view formula,
                             std::span<const FormulaName> names);

bool isFormulaName(std::string_view word);

} // namespace fluxscope
