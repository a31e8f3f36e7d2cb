#include "engine/model/lattice.h"

namespace fluxscope {

Index Lattice::homeSite(int dimension) const
{
    Index site{};
    for (int axis = 0; axis < dimension; ++axis) {
        site[axis] = isMidCell(axis) ? 1 : 2;
    }
    return site;
}

std::string_view Lattice::name(int dimension) const
{
    if (*this == averages(dimension)) {
        return "A";
    }
    constexpr std::array plane{"N", "EH", "EV"};
    constexpr std::array space{"N", "Ex", "Ey", "Fz", "Ez", "Fy", "Fx"};
    return dimension == 3 ? space.at(midCellBits) : plane.at(midCellBits);
}

std::vector<Lattice> allLattices(int dimension)
{
    switch (dimension) {
    case 1:
        return {{0b1}, {0b0}};
    case 2:
        return {{0b11}, {0b01}, {0b10}, {0b00}};
    default:
        return {{0b111}, {0b001}, {0b010}, {0b100}, {0b110}, {0b101}, {0b011}, {0b000}};
    }
}

Box Box::cube(int dimension, int lowest, int highest)
{
    Box box;
    for (int axis = 0; axis < dimension; ++axis) {
        box.first[axis] = lowest;
        box.count[axis] = highest - lowest + 1;
    }
    return box;
}

} // namespace fluxscope
