#include "engine/formulas/operation.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

Range truthRange(bool always, bool never)
{
    return {always ? 1.0 : 0.0, never ? 0.0 : 1.0};
}

} // namespace

void apply(const Instruction& instruction, const std::array<const double*, 3>& operands,
           double* results, std::size_t count)
{
    const double* a = operands[0];
    const double* b = operands[1];
    const double* c = operands[2];
    const auto each = [&](auto&& result) {
#pragma omp simd
        for (std::size_t i = 0; i < count; ++i) {
            results[i] = result(i);
        }
    };
    using enum Operation;
    switch (instruction.operation) {
    case Constant:
        return each([&](std::size_t) { return instruction.constant; });
    case Input:
        return;
    case Negate:
        return each([&](std::size_t i) { return -a[i]; });
    case Abs:
        return each([&](std::size_t i) { return std::abs(a[i]); });
    case Call:
        // The one function that is an instruction, and in most formulas through a distance.
        if (instruction.function->evaluate == static_cast<double (*)(double)>(std::sqrt)) {
            return each([&](std::size_t i) { return std::sqrt(a[i]); });
        }
        return each([&](std::size_t i) { return instruction.function->evaluate(a[i]); });
    case Add:
        return each([&](std::size_t i) { return a[i] + b[i]; });
    case Subtract:
        return each([&](std::size_t i) { return a[i] - b[i]; });
    case Multiply:
        return each([&](std::size_t i) { return a[i] * b[i]; });
    case Divide:
        return each([&](std::size_t i) { return a[i] / b[i]; });
    case Power:
        return each([&](std::size_t i) { return std::pow(a[i], b[i]); });
    case Atan2:
        return each([&](std::size_t i) { return std::atan2(a[i], b[i]); });
    case Min:
        return each([&](std::size_t i) { return std::min(a[i], b[i]); });
    case Max:
        return each([&](std::size_t i) { return std::max(a[i], b[i]); });
    case Less:
        return each([&](std::size_t i) { return a[i] < b[i] ? 1.0 : 0.0; });
    case LessOrEqual:
        return each([&](std::size_t i) { return a[i] <= b[i] ? 1.0 : 0.0; });
    case Equal:
        return each([&](std::size_t i) { return a[i] == b[i] ? 1.0 : 0.0; });
    case Select:
        return each([&](std::size_t i) {
            const std::array sides{b[i], c[i]};
            return a[i] != 0 ? sides[0] : sides[1];
        });
    }
}

Range bound(const Instruction& instruction, const std::array<Range, 3>& operands)
{
    const auto& [a, b, c] = operands;
    using enum Operation;
    switch (instruction.operation) {
    case Constant:
        return std::isnan(instruction.constant) ? Range{}
                                                : Range{instruction.constant, instruction.constant};
    case Input:
        break;
    case Negate:
        return -a;
    case Abs:
        return modulusOf(a);
    case Call:
        return rangeOf(*instruction.function, a);
    case Add:
        return a + b;
    case Subtract:
        return a + -b;
    case Multiply:
        return instruction.operands[0] == instruction.operands[1] ? modulusOf(a) * modulusOf(a)
                                                                  : a * b;
    case Divide:
        return a / b;
    case Power:
        return powerOf(a, b);
    case Atan2:
        return angleOf(a, b);
    case Min:
        return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Max:
        return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Less:
        return truthRange(a.high < b.low, a.low >= b.high);
    case LessOrEqual:
        return truthRange(a.high <= b.low, a.low > b.high);
    case Equal:
        return truthRange(a.isPoint() && b.isPoint() && a.low == b.low,
                          a.high < b.low || b.high < a.low);
    case Select:
        if (!a.holds(0)) {
            return b;
        }
        return a.isPoint() ? c : hull(b, c);
    }
    return {};
}

} // namespace fluxscope
