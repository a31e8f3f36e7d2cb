#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fluxscope {

struct DecodedText {
    /// UTF-8, with \n line ends.
    std::string text;
    /// What had to be guessed, as a sentence for the user; or nothing.
    std::string doubt;
};

/// Text as editors save it. UTF-16 is known by its byte-order mark or its zero bytes. Stray bytes
/// in UTF-8, or else all bytes, are taken as Windows-1252.
DecodedText decodeText(std::string_view bytes);

/// Its bytes, not yet decoded. Throws FileError, or InputError if there are more than `maxBytes`.
std::string readTextFile(const std::filesystem::path& path, std::size_t maxBytes);

} // namespace fluxscope
