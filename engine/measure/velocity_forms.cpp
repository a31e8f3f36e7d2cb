#include "engine/measure/velocity_forms.h"

#include <initializer_list>

namespace fluxscope {
namespace {

/// A Laurent polynomial in t, the shift by one cell: its lowest power, and the coefficients
/// from there upwards.
struct Shifts {
    int lowest;
    std::vector<double> coefficients;
};

LinearForm applyShifts(int variable, Lattice lattice, const Shifts& inX, const Shifts& inY)
{
    LinearForm sum;
    for (int j = 0; j < std::ssize(inY.coefficients); ++j) {
        for (int i = 0; i < std::ssize(inX.coefficients); ++i) {
            const Index site =
                lattice.homeSite(2) + Index{2 * (inX.lowest + i), 2 * (inY.lowest + j), 0};
            sum += inX.coefficients[i] * inY.coefficients[j] *
                   (lattice == Lattice::averages(2) ? LinearForm::average(variable, site)
                                                    : LinearForm::value(variable, site));
        }
    }
    return sum;
}

/// The divergence at a site of cell 0, from within that cell.
LinearForm divergenceInCell(const Grid& grid, const Index& site)
{
    LinearForm sum;
    for (int axis = 0; axis < grid.dimension; ++axis) {
        sum += derivative(axis, site, axis, grid.width(axis),
                          site[axis] == 0 ? Side::Upper : Side::Lower);
    }
    return sum;
}

LinearForm circulation(const Grid& grid, const Index& middle, int a, int b)
{
    // Both derivatives are mid-cell ones, which reach the midpoints of the loop's sides.
    return derivative(b, middle, a, grid.width(a), Side::Lower) -
           derivative(a, middle, b, grid.width(b), Side::Lower);
}

} // namespace

std::array<LinearForm, discreteDivergenceCount> discreteDivergences(const Grid& grid)
{
    const Lattice average = Lattice::averages(2);
    const Lattice horizontal{0b01};
    const Lattice vertical{0b10};
    const Lattice node = Lattice::nodes();
    const auto u = [&](Lattice lattice, const Shifts& inX, const Shifts& inY) {
        return applyShifts(0, lattice, inX, inY) / grid.width(0);
    };
    const auto v = [&](Lattice lattice, const Shifts& inX, const Shifts& inY) {
        return applyShifts(1, lattice, inX, inY) / grid.width(1);
    };

    const Shifts same{0, {1}};
    const Shifts forward{0, {-1, 1}};   // t - 1
    const Shifts backward{-1, {-1, 1}}; // 1 - 1/t
    const Shifts wide{-1, {-1, 0, 1}};  // t - 1/t
    const Shifts sumForward{0, {1, 1}};
    const Shifts sumBackward{-1, {1, 1}};
    const auto smooth = [](double middle) { return Shifts{-1, {1, middle, 1}}; };

    return {
        u(average, wide, smooth(4)) + v(average, smooth(4), wide),
        u(node, forward, sumForward) + v(node, sumForward, forward),
        u(horizontal, forward, smooth(6)) + v(vertical, smooth(6), forward),
        u(vertical, backward, same) + v(horizontal, same, backward),
        u(vertical, backward, same) + v(node, sumBackward, backward) / 2,
        u(vertical, forward, smooth(6)) / 8 + v(vertical, sumForward, wide) / 4,
        u(vertical, backward, smooth(4)) / 6 + v(average, same, wide) / 2,
        u(average, wide, smooth(2)) + v(average, smooth(2), wide),
    };
}

std::vector<LinearForm> reconstructionDivergence(const Grid& grid)
{
    std::vector<LinearForm> forms;
    Box::cube(grid.dimension, 0, 2).forEach([&](const Index& site) {
        forms.push_back(divergenceInCell(grid, site));
    });
    return forms;
}

std::vector<LinearForm> projectedDivergence(const Grid& grid)
{
    const int dimension = grid.dimension;
    std::vector<LinearForm> forms;
    for (const Lattice lattice : allLattices(dimension)) {
        const Index site = lattice.homeSite(dimension);
        LinearForm& sum = forms.emplace_back();
        if (lattice == Lattice::averages(dimension)) {
            Box::cube(dimension, -1, 1).forEach([&](const Index& offset) {
                sum += simpsonWeight(offset, dimension) * divergenceInCell(grid, site + offset);
            });
            continue;
        }
        for (int axis = 0; axis < dimension; ++axis) {
            for (const Side side : {Side::Lower, Side::Upper}) {
                sum += derivative(axis, site, axis, grid.width(axis), side) / 2;
            }
        }
    }
    return forms;
}

std::vector<LinearForm> conservedVorticities(const Grid& grid)
{
    const Index centre = Lattice::averages(grid.dimension).homeSite(grid.dimension);
    if (grid.dimension == 2) {
        return {circulation(grid, centre, 0, 1)};
    }
    std::vector<LinearForm> forms;
    for (int normal = 0; normal < 3; ++normal) {
        for (const Index& middle : {centre, shifted(centre, normal, 1)}) {
            forms.push_back(circulation(grid, middle, (normal + 1) % 3, (normal + 2) % 3));
        }
    }
    return forms;
}

} // namespace fluxscope
