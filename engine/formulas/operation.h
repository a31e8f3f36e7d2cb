#pragma once

#include "engine/formulas/range.h"

#include <array>
#include <cstddef>

namespace fluxscope {

/// All that a formula is reduced to. A comparison gives 1 or 0, and Select takes any first operand
/// but 0 for true.
enum class Operation {
    Constant,
    Input,
    Negate,
    Abs,
    Call,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    Select,
};

/// One step of a computation, whose operands are the results of earlier steps.
struct Instruction {
    static constexpr int none = -1;

    Operation operation = Operation::Constant;
    std::array<int, 3> operands{none, none, none};
    double constant = 0;
    int input = 0;
    const Elementary* function = nullptr;
};

/// Computes `count` results from as many values of each operand. An Input is left as it is.
void apply(const Instruction& instruction, const std::array<const double*, 3>& operands,
           double* results, std::size_t count);

/// The same on ranges.
Range bound(const Instruction& instruction, const std::array<Range, 3>& operands);

} // namespace fluxscope
