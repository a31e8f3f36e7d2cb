#include "engine/equations/advection.h"
#include "engine/problem/formula.h"
#include "engine/sampling/lattice_sampling.h"
#include "tests/fuzz/fuzzing.h"

using namespace fluxscope;

namespace {

/// The last line is the formula, and those before it define names. What is accepted is sampled,
/// jumps and all, in each dimension that it suits.
void readAndSample(const std::string& bytes)
{
    Formulas formulas;
    std::size_t from = 0;
    for (std::size_t end = bytes.find('\n'); end != bytes.npos; end = bytes.find('\n', from)) {
        formulas.let.push_back(bytes.substr(from, end - from));
        from = end + 1;
    }
    formulas.values[0] = bytes.substr(from);
    for (int dimension = maxDimension; dimension > 0; --dimension) {
        const Equation equation{advection(), dimension};
        const FieldFormula formula = compileFormulas(formulas, equation, FormulaRole::Reference);
        for (const Lattice lattice : {Lattice::nodes(), Lattice::averages(dimension)}) {
            sampleLattice(formula, {dimension, {2, 1, 1}}, lattice, 0.25);
        }
    }
}

} // namespace

FUZZ_WITH(readAndSample)
