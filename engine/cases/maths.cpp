#include "engine/cases/maths.h"

#include "engine/support/errors.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace fluxscope {
namespace {

/// Commands of one kind, as "name=symbol", or the name alone if it stands for itself.
struct Commands {
    Maths::Kind kind;
    std::string_view entries;
};

constexpr std::array<Commands, 6> texCommands{{
    {Maths::Kind::Variable,
     " alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ kappa=κ lambda=λ"
     " mu=μ nu=ν xi=ξ pi=π rho=ρ sigma=σ tau=τ phi=φ varphi=φ chi=χ psi=ψ omega=ω "},
    {Maths::Kind::Sign, " Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω"
                        " partial=∂ nabla=∇ infty=∞ sum=∑ int=∫ dots=… ldots=… cdots=⋯ {={ }=} %=%"
                        " $=$ |=‖ "},
    {Maths::Kind::Operator, " cdot=⋅ times=× pm=± le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ approx=≈ sim=∼"
                            " propto=∝ to=→ rightarrow=→ leftarrow=← gets=← ll=≪ gg=≫ in=∈ "},
    {Maths::Kind::Word, " sin=sin cos=cos tan=tan exp=exp log=log ln=ln min=min max=max "},
    {Maths::Kind::Space, " ,=\u2009 ;=\u2005 quad=\u2003 "},
    {Maths::Kind::Row, " left= right= "},
}};

class MathsReader {
public:
    explicit MathsReader(std::string_view tex) : m_rest(tex) {}

    Maths whole()
    {
        Maths all = row(0);
        if (!m_rest.empty()) {
            throw InputError("a } has no { before it.");
        }
        return all;
    }

private:
    using Kind = Maths::Kind;

    bool isAtEnd()
    {
        m_rest.remove_prefix(std::min(m_rest.size(), m_rest.find_first_not_of(" \t\r\n")));
        return m_rest.empty() || m_rest.front() == '}';
    }

    std::string take(std::size_t count)
    {
        std::string taken(m_rest.substr(0, count));
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    std::string takeCharacter()
    {
        std::size_t length = 1;
        while (length < m_rest.size() && (m_rest[length] & 0xc0) == 0x80) {
            ++length;
        }
        return take(length);
    }

    // The three call each other, to a depth that atom() bounds.
    Maths row(int depth)
    {
        Maths all;
        while (!isAtEnd()) {
            const char first = m_rest.front();
            if (first != '_' && first != '^') {
                Maths next = atom(depth, false);
                const bool leads = all.parts.empty() || all.parts.back().kind == Kind::Operator ||
                                   all.parts.back().text == "(" || all.parts.back().text == "[";
                next.kind = leads && next.kind == Kind::Operator ? Kind::Sign : next.kind;
                all.parts.push_back(std::move(next));
                continue;
            }
            take(1);
            if (all.parts.empty()) {
                all.parts.emplace_back();
            }
            if (Maths& base = all.parts.back(); base.kind != Kind::Scripts) {
                base = {Kind::Scripts, {}, {base, {}, {}}};
            }
            Maths& script = all.parts.back().parts[first == '_' ? 1 : 2];
            if (!script.isEmpty()) {
                throw InputError(std::string("there are two ") + first + " on one symbol.");
            }
            script = atom(depth + 1, true);
        }
        return all;
    }

    /// As an argument, a number has one digit.
    Maths atom(int depth, bool isArgument)
    {
        constexpr int deepest = 12;
        if (depth > deepest) {
            throw InputError("it is nested too deeply.");
        }
        if (isAtEnd()) {
            throw InputError("an argument is missing.");
        }
        const auto first = static_cast<unsigned char>(m_rest.front());
        if (std::isdigit(first) != 0) {
            return {Kind::Number, take(isArgument ? 1 : m_rest.find_first_not_of("0123456789."))};
        }
        const std::string text = takeCharacter();
        if (first == '{') {
            Maths group = row(depth + 1);
            if (take(1).empty()) {
                throw InputError("a { is never closed.");
            }
            return group;
        }
        if (first == '\\') {
            return command(depth);
        }
        if (std::string_view("+-=<>").find(text) != std::string_view::npos) {
            return {Kind::Operator, text == "-" ? "−" : text};
        }
        return {std::isalpha(first) != 0 ? Kind::Variable : Kind::Sign, text == "'" ? "′" : text};
    }

    Maths command(int depth)
    {
        const auto letters = std::ranges::find_if(
            m_rest, [](unsigned char letter) { return std::isalpha(letter) == 0; });
        const std::string name =
            letters == m_rest.begin() ? takeCharacter() : take(letters - m_rest.begin());
        if (name == "frac" || name == "tfrac") {
            return {Kind::Fraction, {}, {atom(depth + 1, true), atom(depth + 1, true)}};
        }
        if (name == "sqrt" || name == "bar") {
            return {name == "bar" ? Kind::Bar : Kind::Root, {}, {atom(depth + 1, true)}};
        }
        if (name == "text" || name == "mathrm") {
            if (take(1) != "{" || m_rest.find('}') == std::string_view::npos) {
                throw InputError("\\" + name + " needs its words in { }.");
            }
            Maths words{Kind::Word, take(m_rest.find('}'))};
            take(1);
            return words;
        }
        for (const auto& [kind, entries] : texCommands) {
            if (const std::size_t at = entries.find(" " + name + "="); at != std::string::npos) {
                const std::string_view symbol = entries.substr(at + name.size() + 2);
                return {kind, std::string(symbol.substr(0, symbol.find(' ')))};
            }
        }
        throw InputError("\\" + name + " is not known.");
    }

    std::string_view m_rest;
};

} // namespace

Maths readMaths(std::string_view tex)
{
    return MathsReader(tex).whole();
}

} // namespace fluxscope
