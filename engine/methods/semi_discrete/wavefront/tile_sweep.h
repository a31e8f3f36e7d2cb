#pragma once

#include "engine/methods/discretisation.h"
#include "engine/methods/semi_discrete/wavefront/rows.h"
#include "engine/methods/semi_discrete/wavefront/tile.h"

namespace fluxscope::wavefront {

/// A tile's new values in the cells that other tiles still read the old ones of.
class HeldBack {
public:
    void clear();
    void add(const RowKernels& kernels, RowShape shape, const double* row, std::ptrdiff_t address,
             int count);
    void writeTo(State& state, RowShape shape, const RunOffsets& offsets) const;

private:
    struct Piece {
        std::ptrdiff_t address;
        int count;
    };

    std::vector<Piece> m_pieces;
    AlignedVector m_values;
    std::size_t m_used = 0;
};

/// What all tiles of one step share.
struct StepPlan {
    RowShape shape;
    RowKernels kernels;
    int stages;
    /// For each stage.
    std::array<Point, 4> courant;
    double blend;
    /// Of the state.
    RunOffsets offsets;
};

StepPlan planStep(const Discretisation& discretisation, const State& state, double dt);

/// The working memory that a tile needs, in doubles.
std::size_t scratchSize(const Tile& tile, int dimension, int stages);

/// Takes one step on a tile, in place. A front moves through it plane by plane, and each stage
/// follows one plane behind the stage before:
///
///     plane   t    read from the state
///           t - 1  stage 1
///           t - 2  stage 2
///           t - 3  stage 3, written to the state
///
/// So the state passes through memory once per step, and a stage keeps just three planes. Around
/// the tile, each stage computes a margin for the later ones, as its neighbour does too.
/// It reads none of the state's ghost cells, and leaves them undefined.
void sweepTile(const StepPlan& plan, const Tile& tile, State& state, double* scratch,
               HeldBack& heldBack);

} // namespace fluxscope::wavefront
