#include "engine/formulas/evaluator.h"

#include <algorithm>

namespace fluxscope {

Evaluator::Evaluator(const Program& program, int inputCount, std::size_t wanted)
    : m_capacity(std::clamp<std::size_t>((1 << 16) / (program.instructions.size() + 1), 1, wanted)),
      m_registers(m_capacity * (program.instructions.size() + inputCount))
{
    for (int number = 0; number < inputCount; ++number) {
        m_inputs.push_back(&m_registers[m_capacity * number]);
    }
    std::vector<double*> places;
    for (const Instruction& instruction : program.instructions) {
        if (instruction.operation == Operation::Input) {
            places.push_back(m_inputs.at(instruction.input));
            continue;
        }
        Step step{&instruction, {}, &m_registers[m_capacity * (inputCount + places.size())]};
        std::ranges::transform(instruction.operands, step.operands.begin(), [&](int at) {
            return at == Instruction::none ? nullptr : places[at];
        });
        places.push_back(step.results);
        if (instruction.operation == Operation::Constant) {
            apply(instruction, step.operands, step.results, m_capacity);
        } else {
            m_steps.push_back(step);
        }
    }
    for (const int output : program.outputs) {
        m_outputs.push_back(places[output]);
    }
}

void Evaluator::run(std::size_t count)
{
    for (const Step& step : m_steps) {
        apply(*step.instruction, step.operands, step.results, count);
    }
}

void RangeEvaluator::run(std::span<const Range> inputs)
{
    for (std::size_t at = 0; at < m_ranges.size(); ++at) {
        const Instruction& instruction = m_program.instructions[at];
        const auto operand = [&](int n) { return m_ranges[std::max(0, instruction.operands[n])]; };
        m_ranges[at] = instruction.operation == Operation::Input
                           ? inputs[instruction.input]
                           : bound(instruction, {operand(0), operand(1), operand(2)});
    }
}

} // namespace fluxscope
