#include "engine/io/text_file.h"

#include "engine/io/files.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <optional>

namespace fluxscope {
namespace {

/// Nothing if the bytes aren't valid in that encoding.
std::optional<std::string> toUtf8(std::string bytes, const char* encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text(3 * bytes.size(), '\0');
    char* source = bytes.data();
    char* target = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &source, &unread, &target, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(text) : std::nullopt;
}

const char* likelyEncoding(std::string_view bytes)
{
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == 0)) {
        return "UTF-16LE";
    }
    if (bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == 0)) {
        return "UTF-16BE";
    }
    return "UTF-8";
}

} // namespace

std::string decodeText(std::string_view bytes)
{
    std::string text(bytes);
    for (const char* encoding : {likelyEncoding(bytes), "WINDOWS-1252", "ISO-8859-1"}) {
        if (auto decoded = toUtf8(text, encoding)) {
            text = std::move(*decoded);
            break;
        }
    }
    while (text.starts_with("\ufeff")) {
        text.erase(0, 3);
    }
    replaceAll(text, "\r\n", "\n");
    replaceAll(text, "\r", "\n");
    return text;
}

std::string readTextFile(const std::filesystem::path& path, std::size_t maxBytes)
{
    std::ifstream stream = openForReading(path);
    std::string bytes(maxBytes + 1, '\0');
    stream.read(bytes.data(), std::ssize(bytes));
    if (stream.bad()) {
        throw FileError(fmt::format("Could not read {}.", path.string()));
    }
    bytes.resize(stream.gcount());
    if (bytes.size() > maxBytes) {
        throw InputError(fmt::format("{}: the file is too large. The limit is {} MB.",
                                     path.string(), maxBytes >> 20));
    }
    return decodeText(bytes);
}

} // namespace fluxscope
