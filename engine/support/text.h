#pragma once

#include <span>
#include <string>
#include <string_view>

namespace fluxscope {

/// Lowers ASCII letters, whatever the locale.
std::string lowerCase(std::string_view text);

/// The bytes of the space that the text begins with, or 0. No-break and zero-width ones count.
std::size_t spaceLength(std::string_view text);

/// Without such spaces at either end.
std::string_view trimmed(std::string_view text);

void replaceAll(std::string& text, std::string_view from, std::string_view to);

/// "a, b or c"
std::string alternatives(std::span<const std::string> names);

/// " Did you mean 'x'?" if one of `names` is a near miss of `word`, and otherwise nothing.
std::string suggestion(std::string_view word, std::span<const std::string> names);

/// "1.2 GB"
std::string describeBytes(double bytes);

} // namespace fluxscope
