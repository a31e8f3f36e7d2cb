#include "engine/methods/semi_discrete/wavefront/tile_sweep.h"

#include "engine/equations/acoustics.h"
#include "engine/methods/boundaries.h"
#include "engine/methods/linear_form.h"

#include <algorithm>

namespace fluxscope::wavefront {
namespace {

/// The state's planes are kept until the last stage has used them as its base.
int planesKept(int level, int stages)
{
    return level == 0 ? stages + 1 : 3;
}

/// With room for the ghost rows of a boundary.
int rowsPerPlane(const Tile& tile, int stages)
{
    return tile.across.isUsed ? tile.across.reach(stages).size() + 2 : 1;
}

/// Level 0 holds the state, and level s the result of stage s. The last stage overwrites level 0.
class Sweep {
public:
    Sweep(const StepPlan& plan, const Tile& tile, State& state, double* scratch, HeldBack& heldBack)
        : m_plan(plan), m_shape(plan.shape), m_tile(tile), m_state(state), m_heldBack(heldBack),
          m_origin(tile.along.reach(plan.stages - 1).begin),
          m_firstRow(tile.across.reach(plan.stages).begin - (tile.across.isUsed ? 1 : 0))
    {
        scratch += lineDoubles;
        for (int level = 0; level < plan.stages; ++level) {
            for (int slot = 0; slot < planesKept(level, plan.stages); ++slot) {
                m_planes[level][slot] = scratch;
                scratch += rowsPerPlane(tile, plan.stages) * m_shape.size();
            }
        }
        for (int level = 0; level <= plan.stages; ++level) {
            const int left = plan.stages - level;
            m_reach[level] = {tile.along.reach(left), tile.across.reach(left),
                              tile.march.reach(left)};
        }
    }

    void run()
    {
        const int stages = m_plan.stages;
        for (int front = m_reach[0].march.begin; front < m_tile.march.own.end + stages; ++front) {
            for (int level = 0; level < stages; ++level) {
                auto& ring = m_planes[level];
                double* oldest = ring[planesKept(level, stages) - 1];
                std::shift_right(ring.begin(), ring.end(), 1);
                ring[0] = oldest;
            }
            for (int j = m_reach[0].across.begin; j < m_reach[0].across.end; ++j) {
                if (m_reach[0].march.holds(front)) {
                    readRow(j, front);
                }
                for (int level = 0; level < stages; ++level) {
                    completeRow(level, j, front - level);
                    advancePoints(level, j, front - level - 1);
                }
                if (m_tile.across.own.holds(j) && m_tile.march.own.holds(front - stages)) {
                    writeRow(j, front - stages);
                }
            }
            for (int level = 0; level < stages && m_tile.across.isBounded(); ++level) {
                fillGhostRows(level);
            }
        }
    }

private:
    struct Reach {
        Span along;
        Span across;
        Span march;
    };

    /// `age` counts planes back from the level's newest.
    [[nodiscard]] double* row(int level, int age, int j) const
    {
        return m_planes[level][age] + (j - m_firstRow) * m_shape.size();
    }

    [[nodiscard]] std::ptrdiff_t addressOf(int i, int j, int k) const
    {
        const Index node = m_shape.dimension == 2 ? Index{2 * i + 2, 2 * k + 2, 0}
                                                  : Index{2 * i + 2, 2 * j + 2, 2 * k + 2};
        return m_state.address(0, node);
    }

    void readRow(int j, int k)
    {
        const Span cells = m_reach[0].along;
        for (int i = cells.begin; i < cells.end;) {
            const int source = m_tile.along.wrapped(i);
            const int count = std::min(cells.end - i, m_tile.along.cells - source);
            const std::ptrdiff_t address =
                addressOf(source, m_tile.across.wrapped(j), m_tile.march.wrapped(k));
            m_plan.kernels.load(m_state.data() + address, m_plan.offsets,
                                row(0, 0, j) + i - m_origin, count);
            i += count;
        }
    }

    void writeRow(int j, int k)
    {
        const double* values = row(0, m_plan.stages, j) - m_origin;
        const Span own = m_tile.along.own;
        const bool unshared = m_tile.across.unshared.holds(j) && m_tile.march.unshared.holds(k);
        const Span direct = unshared ? m_tile.along.unshared : Span{own.end, own.end};
        m_plan.kernels.store(values + direct.begin, m_state.data() + addressOf(direct.begin, j, k),
                             m_plan.offsets, direct.size());
        for (const Span held : {Span{own.begin, direct.begin}, Span{direct.end, own.end}}) {
            if (held.size() > 0) {
                m_heldBack.add(m_plan.kernels, m_shape, values + held.begin,
                               addressOf(held.begin, j, k), held.size());
            }
        }
    }

    /// Gives a row of a level's newest plane its centres and its ghosts, and advances its averages.
    void completeRow(int level, int j, int k)
    {
        const Reach& known = m_reach[level];
        const int count = known.along.end - m_origin;
        if (known.march.holds(k) && k > known.march.begin && known.across.holds(j) &&
            (j > known.across.begin || !m_tile.across.isUsed)) {
            // The next level's slot for this plane is its oldest, whose averages have been used.
            double* base = row(0, level, j);
            m_plan.kernels.centresAndAverages(
                {{row(level, 1, j), row(level, 0, j), nullptr},
                 base,
                 level + 1 == m_plan.stages ? base : row(level + 1, 2, j),
                 count,
                 &m_plan.courant[level],
                 0});
        }
        if (m_tile.march.isBounded() && (k == 0 || k == m_tile.march.cells)) {
            fillGhosts(m_shape.dimension - 1, m_tile.march.boundary,
                       {row(level, 2, j), row(level, 1, j), row(level, 0, j)},
                       k == 0 ? Side::Lower : Side::Upper, count);
        }
        if (m_tile.along.isBounded()) {
            fillGhostCells(level, j);
        }
    }

    void advancePoints(int level, int j, int k)
    {
        const Reach& wanted = m_reach[level + 1];
        if (wanted.march.holds(k) && wanted.across.holds(j)) {
            double* base = row(0, level + 1, j);
            m_plan.kernels.points({{row(level, 2, j), row(level, 1, j), row(level, 0, j)},
                                   base,
                                   level + 1 == m_plan.stages ? base : row(level + 1, 0, j),
                                   wanted.along.end - m_origin,
                                   &m_plan.courant[level],
                                   m_plan.blend});
        }
    }

    void fillGhostCells(int level, int j)
    {
        double* cells = row(level, 0, j) - m_origin;
        const auto fill = [&](int i, Side side) {
            fillGhosts(0, m_tile.along.boundary, {cells + i - 1, cells + i, cells + i + 1}, side,
                       1);
        };
        if (m_reach[level].along.begin < 0) {
            fill(-1, Side::Lower);
        }
        if (m_reach[level].along.end == m_tile.along.cells) {
            fill(m_tile.along.cells - 1, Side::Upper);
        }
    }

    void fillGhostRows(int level)
    {
        const Reach& known = m_reach[level];
        const auto fill = [&](int j, Side side) {
            fillGhosts(1, m_tile.across.boundary,
                       {row(level, 0, j - 1), row(level, 0, j), row(level, 0, j + 1)}, side,
                       known.along.end - m_origin);
        };
        if (known.across.begin < 0) {
            fill(-1, Side::Lower);
        }
        if (known.across.end == m_tile.across.cells) {
            fill(m_tile.across.cells - 1, Side::Upper);
        }
    }

    /// Of three successive cells along an axis, the middle one's upper side is a boundary. This
    /// fills the two sites beyond it. With the centres known, both kinds of boundary are copies.
    void fillGhosts(int axis, Boundary boundary, const std::array<double*, 3>& cells, Side outside,
                    int count) const
    {
        const int midCell = m_shape.run(1 << axis, 0);
        const std::array sites{cells[0], cells[1] + midCell, cells[1], cells[2] + midCell,
                               cells[2]};
        const int outward = outside == Side::Upper ? 1 : -1;
        for (int lattice = 0; lattice < m_shape.lattices(); ++lattice) {
            for (int variable = 0;
                 variable < m_shape.variables() && !Lattice{lattice}.isMidCell(axis); ++variable) {
                const int run = m_shape.run(lattice, variable);
                for (int k = 1; k <= 2; ++k) {
                    const GhostSource source = ghostSource(boundary, k, variable == axis, true);
                    const double* from = sites[2 - outward * source.depth] + run;
                    std::transform(from, from + count, sites[2 + outward * k] + run,
                                   [source](double value) { return source.sign * value; });
                }
            }
        }
    }

    const StepPlan& m_plan;
    RowShape m_shape;
    const Tile& m_tile;
    State& m_state;
    HeldBack& m_heldBack;
    /// The cell at the start of each run, and the row at the start of each plane.
    int m_origin;
    int m_firstRow;
    /// By level, from the newest plane to the oldest.
    std::array<std::array<double*, 5>, 4> m_planes{};
    std::array<Reach, 5> m_reach;
};

} // namespace

void HeldBack::clear()
{
    m_pieces.clear();
    m_used = 0;
}

void HeldBack::add(const RowKernels& kernels, RowShape shape, const double* row,
                   std::ptrdiff_t address, int count)
{
    RunOffsets packed{};
    for (int n = 0; n < shape.unknowns(); ++n) {
        packed[n] = n * count;
    }
    m_values.resize(std::max(m_values.size(), m_used + shape.unknowns() * count));
    kernels.store(row, m_values.data() + m_used, packed, count);
    m_pieces.push_back({address, count});
    m_used += shape.unknowns() * count;
}

void HeldBack::writeTo(State& state, RowShape shape, const RunOffsets& offsets) const
{
    const double* values = m_values.data();
    for (const auto& [address, count] : m_pieces) {
        for (int n = 0; n < shape.unknowns(); ++n, values += count) {
            std::copy_n(values, count, state.data() + address + offsets[n]);
        }
    }
}

StepPlan planStep(const Discretisation& d, const State& state, double dt)
{
    const int dimension = d.grid.dimension;
    StepPlan plan{{dimension},           rowKernels(dimension, d.scheme.split),
                  d.scheme.stageCount(), {},
                  d.scheme.split.blend,  {}};
    for (int stage = 0; stage < plan.stages; ++stage) {
        for (int axis = 0; axis < dimension; ++axis) {
            plan.courant[stage][axis] =
                dt / (plan.stages - stage) * soundSpeedOf(d.equation).value() / d.grid.width(axis);
        }
    }
    const int variables = plan.shape.variables();
    for (int n = 0; n < plan.shape.unknowns(); ++n) {
        plan.offsets[n] = state.address(n % variables, Lattice{n / variables}.homeSite(dimension)) -
                          state.address(0, Lattice::nodes().homeSite(dimension));
    }
    return plan;
}

std::size_t scratchSize(const Tile& tile, int dimension, int stages)
{
    const std::size_t planes = planesKept(0, stages) + (stages - 1) * planesKept(1, stages);
    return planes * rowsPerPlane(tile, stages) * RowShape{dimension}.size() + 2 * lineDoubles;
}

void sweepTile(const StepPlan& plan, const Tile& tile, State& state, double* scratch,
               HeldBack& heldBack)
{
    heldBack.clear();
    Sweep(plan, tile, state, scratch, heldBack).run();
}

} // namespace fluxscope::wavefront
