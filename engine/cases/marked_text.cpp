#include "engine/cases/marked_text.h"

#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <cctype>

namespace fluxscope {
namespace {

/// Of the formula that the text begins with, with both its signs; or 0.
std::size_t formulaLength(std::string_view text)
{
    constexpr std::size_t longest = 1000;
    const auto at = [&](std::size_t n) {
        return static_cast<unsigned char>(n < text.size() ? text[n] : ' ');
    };
    if (at(0) != '$' || at(1) == '$' || std::isspace(at(1)) != 0) {
        return 0;
    }
    for (std::size_t n = 1; n < std::min(longest, text.size()); n += at(n) == '\\' ? 2 : 1) {
        if (at(n) == '$') {
            return std::isspace(at(n - 1)) == 0 && std::isdigit(at(n + 1)) == 0 ? n + 1 : 0;
        }
    }
    return 0;
}

/// Of the escape, the code or the single byte that the text begins with.
std::size_t literalLength(std::string_view text)
{
    if (text.front() != '`') {
        return text.front() == '\\' ? 2 : 1;
    }
    const std::string_view fence = text.substr(0, text.find_first_not_of('`'));
    const std::size_t end = text.find(fence, fence.size());
    return fence.size() + (end == std::string_view::npos ? 0 : end);
}

} // namespace

MarkedText separateFormulas(std::string text)
{
    replaceAll(text, MarkedText::marker, "\uFFFD");
    MarkedText result;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t length = formulaLength(rest);
        const std::string_view piece = rest.substr(0, length > 0 ? length : literalLength(rest));
        rest.remove_prefix(piece.size());
        if (length == 0) {
            result.markdown += piece;
            continue;
        }
        try {
            const std::string_view tex = piece.substr(1, length - 2);
            result.formulas.push_back({readMaths(tex), std::string(tex)});
            result.markdown +=
                fmt::format("{0}{1}{0}", MarkedText::marker, result.formulas.size() - 1);
        } catch (const InputError& error) {
            result.mistakes.push_back(fmt::format("{} is shown as text: {}", piece, error.what()));
            result.markdown += piece;
        }
    }
    return result;
}

} // namespace fluxscope
