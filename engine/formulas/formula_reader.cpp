#include "engine/formulas/formula_reader.h"

#include "engine/formulas/functions.h"
#include "engine/formulas/grammar.h"
#include "engine/formulas/mention.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace fluxscope {
namespace {

using grammar::Node;
using grammar::Role;

double numberFrom(std::string_view written)
{
    constexpr auto spellings = std::to_array<std::array<std::string_view, 2>>({{"_", ""},
                                                                               {"d", "e"},
                                                                               {"−", "-"},
                                                                               {"–", "-"},
                                                                               {"⁺", ""},
                                                                               {"⁻", "-"},
                                                                               {"⁰", "0"},
                                                                               {"¹", "1"},
                                                                               {"²", "2"},
                                                                               {"³", "3"},
                                                                               {"⁴", "4"},
                                                                               {"⁵", "5"},
                                                                               {"⁶", "6"},
                                                                               {"⁷", "7"},
                                                                               {"⁸", "8"},
                                                                               {"⁹", "9"}});
    std::string text = lowerCase(written);
    for (const auto& [typed, plain] : spellings) {
        replaceAll(text, typed, plain);
    }
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
        throw SyntaxError(fmt::format("'{:.40}' is not a number that can be stored.", written));
    }
    return value;
}

/// Whether whole numbers stand directly on both sides of the comma between two arguments.
bool joinsDigits(std::string_view before, std::string_view after)
{
    constexpr std::string_view digits = "0123456789";
    const std::size_t last = before.find_last_not_of(digits);
    const std::size_t next = after.find_first_not_of(digits);
    return before.end() + 1 == after.begin() && last + 1 != before.size() && next != 0 &&
           (last == before.npos || before[last] != '.') &&
           (next == after.npos || after[next] != '.');
}

Term combined(Role role, const Term& a, const Term& b)
{
    switch (role) {
    case Role::Times:
        return a * b;
    case Role::Over:
        return a / b;
    case Role::FloorOver:
        return roundedDown(a / b);
    case Role::Modulo:
        return modulo(a, b);
    case Role::Plus:
        return a + b;
    case Role::Minus:
        return a - b;
    case Role::Less:
        return less(a, b);
    case Role::LessOrEqual:
        return lessOrEqual(a, b);
    case Role::Greater:
        return less(b, a);
    case Role::GreaterOrEqual:
        return lessOrEqual(b, a);
    case Role::Equal:
        return equal(a, b);
    case Role::Unequal:
        return negation(equal(a, b));
    case Role::And:
        return both(a, b);
    case Role::Or:
        return either(a, b);
    case Role::Equivalent:
        return equal(truth(a), truth(b));
    case Role::Inequivalent:
        return equal(negation(a), truth(b));
    default:
        throw std::logic_error("This is no operator between two values.");
    }
}

/// Turns the tree of a formula into its term.
class Builder {
public:
    explicit Builder(const Scope& scope) : m_scope(scope) {}

    [[nodiscard]] Term build(const Node& node) const
    {
        switch (node.role) {
        case Role::Number:
            return numberFrom(node.string_view());
        case Role::Variable:
            return mention(node);
        case Role::Group:
            return build(*node.children.front());
        case Role::Postfixed:
            return raised(node.children);
        case Role::Factor:
            return factor(node.children);
        case Role::Negation:
            return negated(node.children);
        case Role::Choice:
            return chosen(node.children);
        default:
            return chain(node);
        }
    }

private:
    using Nodes = Node::children_t;

    [[nodiscard]] Term mention(const Node& node) const
    {
        Mention mention;
        for (const auto& part : node.children) {
            if (part->role == Role::Module) {
                mention.module += part->string_view();
            } else if (part->role == Role::Name) {
                mention.name = part->string_view();
            } else if (part->role == Role::Subscript) {
                std::string offset(part->string_view());
                std::erase_if(offset, [](char c) { return c == ' ' || c == '+'; });
                mention.offset = offset.empty() ? 0 : numberFrom(offset);
            } else {
                const Nodes& arguments = part->children;
                mention.arguments.emplace();
                for (std::size_t i = 0; i < arguments.size(); ++i) {
                    mention.arguments->push_back(build(*arguments[i]));
                    mention.mayHaveDecimalComma |=
                        i > 0 &&
                        joinsDigits(arguments[i - 1]->string_view(), arguments[i]->string_view());
                }
            }
        }
        return meaningOf(mention, m_scope);
    }

    [[nodiscard]] Term raised(const Nodes& parts) const
    {
        Term value = build(*parts.front());
        for (std::size_t i = 1; i < parts.size(); ++i) {
            value = power(value, numberFrom(parts[i]->string_view()));
        }
        return value;
    }

    /// Signs and powers, from the right: -a^-b^c is -(a^(-(b^c))).
    [[nodiscard]] Term factor(const Nodes& parts) const
    {
        const auto count = [&](Role role) { return std::ranges::count(parts, role, &Node::role); };
        if (count(Role::ArrayPower) > 0 && count(Role::ArrayPower) + count(Role::Power) > 1) {
            throw SyntaxError("a power of a power needs brackets: MATLAB works from the left, and "
                              "other languages from the right.");
        }
        Term value = build(*parts.back());
        for (auto at = std::ssize(parts) - 2; at >= 0; --at) {
            switch (parts[at]->role) {
            case Role::Minus:
                value = -value;
                break;
            case Role::Root:
                value = squareRoot(value);
                break;
            case Role::Not:
                value = negation(value);
                break;
            default:
                value = power(build(*parts[--at]), value);
            }
        }
        return value;
    }

    [[nodiscard]] Term negated(const Nodes& parts) const
    {
        const Node& operand = *parts.back();
        if (const std::string_view word = parts[parts.size() - 2]->string_view();
            !word.ends_with('.') && *word.end() == '(' && operand.role != Role::Group) {
            throw SyntaxError("Python and MATLAB differ in how far not(...) reaches. Put brackets "
                              "around it, or around all that it negates.");
        }
        const Term value = build(operand);
        return parts.size() % 2 == 0 ? negation(value) : truth(value);
    }

    /// a ? b : rest,  or  a if b else rest
    [[nodiscard]] Term chosen(const Nodes& parts) const
    {
        Term rest = build(*parts.back());
        for (auto at = std::ssize(parts) - 4; at >= 0; at -= 3) {
            const Term a = build(*parts[at]);
            const Term b = build(*parts[at + 2]);
            rest = parts[at + 1]->role == Role::Question ? choice(a, b, rest) : choice(b, a, rest);
        }
        return rest;
    }

    /// From the left; but a < b < c holds where both comparisons do. So does a == b == c, unless it
    /// compares conditions.
    [[nodiscard]] Term chain(const Node& node) const
    {
        std::vector<Term> operands;
        for (std::size_t i = 0; i < node.children.size(); i += 2) {
            operands.push_back(build(*node.children[i]));
        }
        const auto isCondition = [](const Term& term) {
            return term.isStepwise() && !term.constant();
        };
        const bool comparesNeighbours =
            node.role == Role::Order ||
            (node.role == Role::Equality && std::ranges::none_of(operands, isCondition));
        Term value = operands.front();
        for (std::size_t i = 1; i < operands.size(); ++i) {
            const Role role = node.children[2 * i - 1]->role;
            value = comparesNeighbours && i > 1
                        ? both(value, combined(role, operands[i - 1], operands[i]))
                        : combined(role, value, operands[i]);
        }
        return value;
    }

    const Scope& m_scope;
};

void checkLength(std::string_view text)
{
    const auto isCharacterStart = [](char c) { return (c & 0xc0) != 0x80; };
    if (static_cast<std::size_t>(std::ranges::count_if(text, isCharacterStart)) >
        maxFormulaLength) {
        throw SyntaxError(fmt::format("a formula may have {} characters at most. Split it up with "
                                      "'let'.",
                                      maxFormulaLength));
    }
    if (trimmed(text).empty()) {
        throw SyntaxError("the formula is empty.");
    }
}

} // namespace

Term readFormula(const std::string& key, std::string_view text, const Scope& scope)
try {
    using namespace tao::pegtl;
    checkLength(text);
    grammar::Context context;
    for (const Scope::Entry& entry : scope.entries()) {
        if (lowerCase(entry.name) == "not" ||
            !parse<seq<grammar::PlainName, eof>>(memory_input(entry.name, ""))) {
            context.unusualNames.push_back(entry.name);
        }
    }
    const auto root = parse_tree::parse<grammar::Formula, Node, grammar::Selector>(
        memory_input<tracking_mode::eager>(text, ""), context);
    return Builder(scope).build(*root->children.front());
} catch (const SyntaxError& error) {
    const std::string_view start = trimmed(text);
    const bool isLambda = start.starts_with("lambda ") && !scope.find("lambda");
    throw InputError(
        key, isLambda ? "leave out the 'lambda ...:'. A formula knows its variables already."
                      : error.what());
}

} // namespace fluxscope
