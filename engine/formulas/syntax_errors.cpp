#include "engine/formulas/syntax_errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

namespace fluxscope {
namespace {

struct Cause {
    /// The signs that show it.
    std::string_view signs;
    std::string_view message;
};

constexpr auto causes = std::to_array<Cause>({
    {"=", "a formula can't assign with '='. Compare with ==, <= or >=, or name a value in the list "
          "'let'."},
    {"[]{}",
     "brackets are round. Square ones hold only a cell's whole offset, as in an update's q[-1]."},
    {"@", "leave out the '@(...)': a formula knows its variables already."},
    {"\\",
     "a formula has no backslashes. Write names plainly, as in sin(pi*x), and divide with /."},
    {";", "a formula is one expression. Name other values in the list 'let'."},
    {"'\"", "a formula has no quotes, and needs no transposing."},
});

bool startsWord(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '.' || static_cast<unsigned char>(c) >= 0x80;
}

/// The word or the sign that the text begins with.
std::string_view firstPiece(std::string_view text)
{
    const auto length = std::ranges::find_if_not(text, startsWord) - text.begin();
    return text.substr(0, std::max<std::size_t>(1, length));
}

std::string meaningless(std::string_view piece)
{
    return fmt::format("'{}' has no meaning in a formula. The operators are + - * / ^ % < > <= >= "
                       "== != && || ! and ? :.",
                       piece);
}

std::string insteadOfValue(std::string_view rest)
{
    if (rest.empty()) {
        return "the formula ends too soon.";
    }
    if (rest.starts_with('|')) {
        return "a value is missing before '|'. For a modulus, write abs(...).";
    }
    return startsWord(rest.front()) || rest.find_first_of("*/^<>?:,)&%!~") == 0
               ? fmt::format("a value is missing before '{:.20}'.", firstPiece(rest))
               : meaningless(firstPiece(rest));
}

std::string insteadOfOperator(Expected expected, std::string_view rest)
{
    const std::string_view piece = firstPiece(rest);
    if (piece == ",") {
        return "a comma only separates a function's arguments. Write decimals with a point, as in "
               "0.5.";
    }
    if (piece == "else" || (expected == Expected::Else && (piece.empty() || piece == ")"))) {
        return "a choice is written as  value if condition else other value.";
    }
    if (piece == ":" || (expected == Expected::Colon && (piece.empty() || piece == ")"))) {
        return "a choice is written as  condition ? value : other value.";
    }
    if (piece.empty() || piece == ")") {
        return piece.empty() ? "a '(' is never closed." : "a ')' closes nothing.";
    }
    if (piece == "!") {
        return "'!' can't follow a value. Start a comment with #, and write n! as gamma(n + 1).";
    }
    if (piece == "i" || piece == "j") {
        return fmt::format("an operator such as * is missing before '{}'. Numbers are real, not "
                           "complex.",
                           piece);
    }
    return startsWord(piece.front()) || piece == "("
               ? fmt::format("an operator such as * is missing before '{:.20}'.", piece)
               : meaningless(piece);
}

std::string explanation(Expected expected, std::string_view rest)
{
    if (expected == Expected::LessNesting) {
        return fmt::format("brackets and choices may be nested {} deep at most.",
                           maxFormulaNesting);
    }
    for (const auto& [signs, message] : causes) {
        if (rest.find_first_of(signs) == 0) {
            return std::string(message);
        }
    }
    return expected == Expected::Value ? insteadOfValue(rest) : insteadOfOperator(expected, rest);
}

} // namespace

SyntaxError::SyntaxError(Expected expected, std::string_view rest)
    : std::runtime_error(explanation(expected, rest))
{
}

} // namespace fluxscope
