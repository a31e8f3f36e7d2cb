#pragma once

#include "engine/formulas/term.h"

namespace fluxscope {

/// Runs a program on whole arrays, an instruction at a time, so that interpreting it costs little
/// beside the arithmetic. Both sides of a choice are computed, and the one not chosen may be
/// undefined. One evaluator serves one thread, and the program must outlive it.
class Evaluator {
public:
    /// It takes up to `wanted` values at once; fewer for a program so long that they would not fit
    /// the cache.
    Evaluator(const Program& program, int inputCount, std::size_t wanted = 128);
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;

    [[nodiscard]] std::size_t capacity() const { return m_capacity; }

    /// Where the caller puts an input's values, which stay until they are overwritten.
    double* input(int number) { return m_inputs[number]; }
    void run(std::size_t count);
    [[nodiscard]] const double* output(int number) const { return m_outputs[number]; }

private:
    struct Step {
        const Instruction* instruction;
        std::array<const double*, 3> operands;
        double* results;
    };

    std::size_t m_capacity;
    std::vector<double> m_registers;
    std::vector<double*> m_inputs;
    std::vector<const double*> m_outputs;
    std::vector<Step> m_steps;
};

/// Bounds a program's outputs over ranges of its inputs. The bounds may be too wide where an input
/// is used more than once. One serves one thread, and the program must outlive it.
class RangeEvaluator {
public:
    explicit RangeEvaluator(const Program& program)
        : m_program(program), m_ranges(program.instructions.size())
    {
    }

    void run(std::span<const Range> inputs);
    [[nodiscard]] Range output(int number) const { return m_ranges[m_program.outputs[number]]; }

private:
    const Program& m_program;
    std::vector<Range> m_ranges;
};

} // namespace fluxscope
