#include "engine/formulas/switches.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace fluxscope {

double pieceOf(Switch kind, double level)
{
    if (kind == Switch::Whole && !std::isnan(level)) {
        return std::floor(level);
    }
    return level < 0 ? -1 : (kind == Switch::Sign && level > 0 ? 1 : 0);
}

Switches switchesOf(const Program& program)
{
    TermGraph graph;
    const std::vector<Term> terms = graph.adopt(program);
    std::vector<Term> levels;
    std::vector<Switch> kinds;
    // A level that only ever jumps does so at the switches that it is made of.
    const auto add = [&](Switch kind, const Term& level) {
        if (!level.isStepwise()) {
            kinds.push_back(kind);
            levels.push_back(level);
        }
    };
    const bool divides = std::ranges::any_of(program.instructions, [&](const Instruction& step) {
        return step.operation == Operation::Divide && !terms[step.operands[1]].isStepwise();
    });

    for (const Instruction& step : program.instructions) {
        const auto operand = [&](int n) { return terms[step.operands[n]]; };
        using enum Operation;
        using Jumps = Elementary::Jumps;
        const Jumps jumps = step.operation == Call ? step.function->jumps : Jumps::Nowhere;
        if (step.operation == Less) {
            add(Switch::Comparison, operand(0) - operand(1));
        } else if (step.operation == LessOrEqual) {
            add(Switch::Comparison, operand(1) - operand(0));
        } else if (step.operation == Equal) {
            add(Switch::Sign, operand(0) - operand(1));
        } else if (step.operation == Select || jumps == Jumps::AtZero) {
            add(Switch::Sign, operand(0));
        } else if (step.operation == Divide) { // as in atan(1/x)
            add(Switch::Singularity, operand(1));
        } else if (step.operation == Atan2 || (step.operation == Abs && divides)) {
            add(Switch::Singularity, operand(0));
        } else if (jumps != Jumps::Nowhere) {
            add(Switch::Whole, jumps == Jumps::AtHalves ? operand(0) + 0.5 : operand(0));
        }
    }

    Switches switches{{}, graph.program(levels)};
    std::set<std::pair<int, Switch>> seen;
    for (std::size_t i = 0; const int output : std::exchange(switches.levels.outputs, {})) {
        if (const Switch kind = kinds[i++]; seen.emplace(output, kind).second) {
            switches.kinds.push_back(kind);
            switches.levels.outputs.push_back(output);
        }
    }
    return switches;
}

} // namespace fluxscope
