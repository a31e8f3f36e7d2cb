#include "engine/io/text_file.h"

#include "engine/io/files.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <span>

namespace fluxscope {
namespace {

/// Converts to UTF-8 as far as the bytes are valid in one encoding.
class Converter {
public:
    explicit Converter(const char* encoding) : m_handle(iconv_open("UTF-8", encoding)) {}
    ~Converter()
    {
        if (isOpen()) {
            iconv_close(m_handle);
        }
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;

    /// Moves all that it can from the front of `bytes` to the end of `text`.
    void convert(std::span<char>& bytes, std::string& text) const
    {
        for (bool goesOn = isOpen(); goesOn && !bytes.empty();) {
            std::array<char, 1024> buffer{};
            char* source = bytes.data();
            char* target = buffer.data();
            std::size_t unread = std::min<std::size_t>(bytes.size(), buffer.size() / 4);
            std::size_t room = buffer.size();
            iconv(m_handle, &source, &unread, &target, &room);
            text.append(buffer.data(), target);
            goesOn = source != bytes.data();
            bytes = bytes.subspan(source - bytes.data());
        }
    }

private:
    [[nodiscard]] bool isOpen() const { return reinterpret_cast<std::intptr_t>(m_handle) != -1; }

    iconv_t m_handle;
};

struct Reading {
    std::string text;
    /// Bytes that aren't valid in the encoding, and were taken as Windows-1252.
    std::size_t strays = 0;
    /// In the text.
    std::size_t firstStray = 0;
    /// Letters beyond ASCII that were valid, and that Western text would hardly form by chance.
    std::size_t letters = 0;
};

Reading readAs(std::string bytes, const char* encoding)
{
    const Converter converter(encoding);
    const std::array<Converter, 2> fallbacks{Converter("WINDOWS-1252"), Converter("ISO-8859-1")};
    Reading reading;
    for (std::span<char> rest(bytes); !rest.empty(); rest = rest.subspan(rest.empty() ? 0 : 1)) {
        const std::size_t known = reading.text.size();
        converter.convert(rest, reading.text);
        // In Windows-1252, É or ß before a quote or a no-break space is valid UTF-8 too.
        reading.letters +=
            std::ranges::count_if(reading.text.substr(known), [](unsigned char lead) {
                return lead >= 0xc2 && lead != 0xc9 && lead != 0xdf;
            });
        if (!rest.empty()) {
            reading.firstStray = reading.strays++ == 0 ? reading.text.size() : reading.firstStray;
            std::span<char> stray = rest.first(1);
            for (const Converter& fallback : fallbacks) {
                fallback.convert(stray, reading.text);
            }
        }
    }
    return reading;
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

DecodedText decodeText(std::string_view bytes)
{
    const std::string_view encoding = likelyEncoding(bytes);
    Reading reading = readAs(std::string(bytes), encoding.data());
    std::string doubt;
    if (reading.strays > 0) {
        const auto line = 1 + std::ranges::count(reading.text.substr(0, reading.firstStray), '\n');
        if (encoding != "UTF-8" || bytes.starts_with("\ufeff") || reading.letters > 0) {
            doubt = fmt::format("A byte in line {} is not valid {}, so its encoding was guessed to "
                                "be Windows-1252.",
                                line, encoding);
        } else {
            doubt = fmt::format(
                "Line {} is not UTF-8, so the file's encoding was guessed to be Windows-1252.",
                line);
            reading = readAs(std::string(bytes), "ASCII");
        }
        doubt += " If letters look wrong, save the file as UTF-8, which is always safe.";
    }
    std::string& text = reading.text;
    while (text.starts_with("\ufeff")) {
        text.erase(0, 3);
    }
    replaceAll(text, "\r\n", "\n");
    replaceAll(text, "\r", "\n");
    return {std::move(text), doubt};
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
    return bytes;
}

} // namespace fluxscope
