#pragma once

#include "engine/model/grid.h"
#include "engine/sampling/field_formula.h"
#include "engine/support/job.h"

namespace fluxscope {

/// What sampling has found out about the data.
struct Roughness {
    bool hasJumps = false;
    /// Some cell has so many that it keeps the plain mean.
    bool hasTooManyJumps = false;

    Roughness& operator|=(const Roughness& other)
    {
        hasJumps = hasJumps || other.hasJumps;
        hasTooManyJumps = hasTooManyJumps || other.hasTooManyJumps;
        return *this;
    }
};

struct Samples {
    /// For the variables that the formula gives.
    LatticeValues values;
    Roughness roughness;
};

/// The formula at a lattice's points, or its means over the cells by three Gauss points per axis.
/// A cell that a jump cuts gets its true mean instead, and a point on a jump the mean of its sides.
/// Throws Cancelled, or InputError if a value isn't allowed as data.
Samples sampleLattice(const FieldFormula& formula, const Grid& grid, Lattice lattice, double time,
                      const Job& job = {});

/// At any points. Throws InputError likewise.
LatticeValues samplePoints(const FieldFormula& formula, const Grid& grid,
                           std::span<const Point> points, double time);

} // namespace fluxscope
