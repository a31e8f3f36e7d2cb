#include "engine/cases/formula_syntax.h"

#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

namespace fluxscope {
namespace {

constexpr std::array<std::array<std::string_view, 2>, 19> spellings{{
    {"**", "^"},     {"π", " pi "},   {"\u2212", "-"}, {"\u2013", "-"}, {"×", "*"},
    {"·", "*"},      {"\u22c5", "*"}, {"÷", "/"},      {"²", "^2 "},    {"³", "^3 "},
    {"≤", "<="},     {"≥", ">="},     {"≠", "!="},     {"\u00a0", " "}, {"\u2009", " "},
    {"\u202f", " "}, {"\n", " "},     {"\r", " "},     {"\t", " "},
}};

bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

/// Bytes beyond ASCII count as letters, so that θ and φ can be names.
bool isLetter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

bool isNamePart(char c)
{
    return isLetter(c) || isDigit(c);
}

class Scanner {
public:
    Scanner(const std::string& key, std::string_view text, std::span<const FormulaName> names)
        : m_key(key), m_rest(text), m_names(names)
    {
    }

    std::string run()
    {
        while (!m_rest.empty()) {
            const char next = m_rest.front();
            if (next == ' ') {
                take(1);
            } else if (isLetter(next)) {
                readName();
            } else if (isDigit(next) || next == '.') {
                readNumber();
            } else {
                readSign();
            }
        }
        if (!m_brackets.empty()) {
            throw InputError(m_key, "a '(' is never closed.");
        }
        if (m_last != Token::Value) {
            throw InputError(m_key, m_output.empty() ? "the formula is empty."
                                                     : "the formula ends too soon.");
        }
        return m_output;
    }

private:
    enum class Token { Operator, Value, Function };

    std::string_view take(std::size_t length)
    {
        const std::string_view taken = m_rest.substr(0, length);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    void emitOperand(std::string_view written, std::string_view text, Token kind)
    {
        if (m_last == Token::Value) {
            throw InputError(m_key,
                             fmt::format("an operator such as * is missing before '{}'.", written));
        }
        m_output += text;
        m_last = kind;
    }

    [[nodiscard]] const FormulaName& lookUp(std::string_view word) const
    {
        for (const bool exactly : {true, false}) {
            const auto found =
                std::find_if(m_names.rbegin(), m_names.rend(), [&](const auto& name) {
                    return exactly ? name.written == word
                                   : lowerCase(name.written) == lowerCase(word);
                });
            if (found != m_names.rend()) {
                return *found;
            }
        }
        std::vector<std::string> all;
        std::vector<std::string> variables;
        for (const FormulaName& name : m_names) {
            all.push_back(name.written);
            if (!name.isFunction) {
                variables.push_back(name.written);
            }
        }
        throw InputError(m_key, fmt::format("'{}' is not known here.{} A formula can use {}, and "
                                            "functions such as sin, exp and hypot.",
                                            word, suggestion(word, all), alternatives(variables)));
    }

    void readName()
    {
        const std::string_view word =
            take(std::ranges::find_if_not(m_rest, isNamePart) - m_rest.begin());
        const FormulaName& name = lookUp(word);
        if (name.isFunction && !trimmed(m_rest).starts_with('(')) {
            throw InputError(m_key, fmt::format("'{0}' is a function: write {0}(...).", word));
        }
        emitOperand(word, name.internal, name.isFunction ? Token::Function : Token::Value);
    }

    void readNumber()
    {
        double value = 0;
        const auto [end, error] =
            std::from_chars(m_rest.data(), m_rest.data() + m_rest.size(), value);
        const std::string_view written = take(std::max<std::size_t>(1, end - m_rest.data()));
        if (error != std::errc{}) {
            throw InputError(m_key,
                             fmt::format("'{}' is not a number that can be stored.", written));
        }
        emitOperand(written, written, Token::Value);
    }

    void readSign()
    {
        constexpr std::array<std::string_view, 6> pairs{"==", "!=", "<=", ">=", "&&", "||"};
        const bool isPair = std::ranges::count(pairs, m_rest.substr(0, 2)) > 0;
        const std::string_view sign = take(isPair ? 2 : 1);
        if (sign == "(") {
            m_brackets.push_back(m_last == Token::Function);
            if (std::ssize(m_brackets) > maxFormulaNesting) {
                throw InputError(m_key, fmt::format("brackets may be nested {} deep at most.",
                                                    maxFormulaNesting));
            }
            emitOperand(sign, sign, Token::Operator);
            return;
        }
        checkSign(sign, isPair);
        if (sign == ")") {
            m_brackets.pop_back();
        }
        m_output += sign;
        m_last = sign == ")" ? Token::Value : Token::Operator;
    }

    void checkSign(std::string_view sign, bool isPair) const
    {
        if (sign == "=") {
            throw InputError(m_key, "a formula can't assign with '='. Compare with ==, or name a "
                                    "value in the list 'let'.");
        }
        if (sign == "," && (m_brackets.empty() || !m_brackets.back())) {
            throw InputError(m_key, "a comma only separates a function's arguments. Write "
                                    "decimals with a point, as in 0.5.");
        }
        if (sign == ")" && m_brackets.empty()) {
            throw InputError(m_key, "a ')' closes nothing.");
        }
        if (!isPair && sign.find_first_of("+-*/^<>?:,)") == std::string_view::npos) {
            throw InputError(m_key, fmt::format("'{}' has no meaning in a formula. The operators "
                                                "are + - * / ^ < > <= >= == != && || and ? :.",
                                                sign));
        }
        if (m_last != Token::Value && sign != "-" && sign != "+") {
            throw InputError(m_key, fmt::format("a value is missing before '{}'.", sign));
        }
    }

    const std::string& m_key;
    std::string_view m_rest;
    std::span<const FormulaName> m_names;
    std::string m_output;
    Token m_last = Token::Operator;
    /// For each open bracket, whether it holds a function's arguments.
    std::vector<bool> m_brackets;
};

} // namespace

std::string normaliseFormula(const std::string& key, std::string_view formula,
                             std::span<const FormulaName> names)
{
    const auto isCharacterStart = [](char c) { return (c & 0xc0) != 0x80; };
    if (static_cast<std::size_t>(std::ranges::count_if(formula, isCharacterStart)) >
        maxFormulaLength) {
        throw InputError(key, fmt::format("a formula may have {} characters at most. Split it up "
                                          "with 'let'.",
                                          maxFormulaLength));
    }
    std::string text(formula);
    for (const auto& [typed, plain] : spellings) {
        replaceAll(text, typed, plain);
    }
    return Scanner(key, text, names).run();
}

bool isFormulaName(std::string_view word)
{
    const auto isRespelled = [&](const auto& pair) { return word.find(pair[0]) != word.npos; };
    return !word.empty() && isLetter(word.front()) && std::ranges::all_of(word, isNamePart) &&
           std::ranges::none_of(spellings, isRespelled);
}

} // namespace fluxscope
