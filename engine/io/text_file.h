#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fluxscope {

/// Text as editors save it, turned into UTF-8 with \n line ends. UTF-16 is known by its
/// byte-order mark or its zero bytes; what isn't valid UTF-8 is taken as Windows-1252.
std::string decodeText(std::string_view bytes);

/// Throws FileError, or InputError if the file has more than `maxBytes`.
std::string readTextFile(const std::filesystem::path& path, std::size_t maxBytes);

} // namespace fluxscope
