#pragma once

#include "engine/cases/case.h"

#include <memory>

namespace fluxscope {

enum class FormulaRole {
    /// In x, y, z.
    Initial,
    /// In x, y, z and t.
    Reference,
};

/// A set of formulas, ready to be evaluated. One evaluator serves one thread.
class FormulaEvaluator {
public:
    /// Throws InputError, with the formula's key, if one can't be read.
    FormulaEvaluator(const Formulas& formulas, const Equation& equation, FormulaRole role);
    ~FormulaEvaluator();
    FormulaEvaluator(const FormulaEvaluator&) = delete;
    FormulaEvaluator& operator=(const FormulaEvaluator&) = delete;

    /// A variable that is left out is 0. Throws InputError, saying where, if a value isn't finite
    /// or so large that its energy would overflow.
    Values operator()(const Point& point, double time = 0);

private:
    struct Parsers;
    std::unique_ptr<Parsers> m_parsers;
};

/// The largest modulus that initial and reference values may have.
inline constexpr double maxDataValue = 1e100;

} // namespace fluxscope
