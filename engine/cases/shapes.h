#pragma once

// The usual initial data, by name.

#include "engine/problem/computation.h"

namespace fluxscope {

struct Shape {
    std::string name;
    Formulas formulas;
};

/// Those that suit the equation, sized for the domain and set in its middle. The first is smooth,
/// and is always there.
std::vector<Shape> shapesFor(const Equation& equation, const Grid& grid);

/// The name of the shape that the initial formulas spell, or nothing.
std::string shapeNameOf(const Computation& setup);

/// The distance from the middle of the domain, as in "hypot(x - 0.5, y - 0.5)".
std::string distanceFormula(const Grid& grid);

} // namespace fluxscope
