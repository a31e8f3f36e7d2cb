#pragma once

#include <string>
#include <string_view>

namespace fluxscope {

/// A decimal number, or a formula with no variables, such as 2*pi. Throws InputError for `key`.
double readNumber(const std::string& key, std::string_view text);

/// The same, where it must be whole and fit an int.
int readWholeNumber(const std::string& key, std::string_view text);

} // namespace fluxscope
