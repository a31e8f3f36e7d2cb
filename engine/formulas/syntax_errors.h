#pragma once

#include <stdexcept>
#include <string_view>

namespace fluxscope {

inline constexpr std::size_t maxFormulaLength = 10'000;
inline constexpr int maxFormulaNesting = 100;

/// What the grammar needed at the place where it gave up.
enum class Expected { Value, Bracket, CommaOrBracket, Colon, Else, End, LessNesting };

/// A formula can't be read. The message names the likely cause.
class SyntaxError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    /// `rest` is the formula from that place on.
    SyntaxError(Expected expected, std::string_view rest);
};

} // namespace fluxscope
