#include "engine/fourier/symmetry.h"

#include <algorithm>

namespace fluxscope {
namespace {

Symmetry makeSymmetry(const Symbol& symbol, const Index& axis, const Index& axisSign)
{
    const Equation& equation = symbol.discretisation().equation;
    const auto unknowns = symbol.unknowns();
    Symmetry symmetry{axis, axisSign, {}, {}};
    for (const Symbol::Unknown& unknown : unknowns) {
        const bool isVelocity = unknown.variable != equation.scalar();
        const int variable = isVelocity ? axis[unknown.variable] : unknown.variable;
        const Lattice lattice =
            Lattice::of(symmetry.image(unknown.lattice.homeSite(equation.dimension)));
        const auto image = std::ranges::find_if(unknowns, [&](const Symbol::Unknown& other) {
            return other.lattice == lattice && other.variable == variable;
        });
        symmetry.unknown.push_back(static_cast<int>(image - unknowns.begin()));
        symmetry.unknownSign.push_back(isVelocity ? axisSign[unknown.variable] : 1);
    }
    return symmetry;
}

} // namespace

std::vector<Symmetry> symmetriesOf(const Symbol& symbol)
{
    const Grid& grid = symbol.discretisation().grid;
    Index axis{0, 1, 2};
    if (!symbol.discretisation().equation.isAcoustics()) {
        return {makeSymmetry(symbol, axis, {1, 1, 1})};
    }
    std::vector<Symmetry> symmetries;
    do {
        const bool alike = std::ranges::all_of(Index{0, 1, 2}, [&](int a) {
            return grid.cells[a] == grid.cells[axis[a]] && grid.width(a) == grid.width(axis[a]);
        });
        if (alike) {
            Box::cube(grid.dimension, 0, 1).forEach([&](const Index& mirrored) {
                symmetries.push_back(makeSymmetry(
                    symbol, axis, {1 - 2 * mirrored[0], 1 - 2 * mirrored[1], 1 - 2 * mirrored[2]}));
            });
        }
    } while (std::next_permutation(axis.begin(), axis.begin() + grid.dimension));
    return symmetries;
}

} // namespace fluxscope
