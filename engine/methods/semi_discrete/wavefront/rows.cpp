#include "engine/methods/semi_discrete/wavefront/rows.h"

#include <utility>

// Highway compiles the rest of this file once per instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/methods/semi_discrete/wavefront/rows.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// Left to itself, GCC doesn't inline lambdas this large, and passes their vectors through memory.
#undef INLINED
#define INLINED __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace fluxscope::wavefront::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, lineDoubles>;
using Vec = hn::Vec<Tag>;
constexpr int lanes = hn::MaxLanes(Tag());

enum class Viscosity { None, Upwind, Blend };

/// Calls body(0) ... body(Count - 1) with compile-time constants.
template <int Count, typename Body>
HWY_INLINE void unrolled(Body&& body)
{
    if constexpr (Count > 0) {
        unrolled<Count - 1>(body);
        body(std::integral_constant<int, Count - 1>());
    }
}

HWY_INLINE Vec constant(double value)
{
    return hn::Set(Tag(), value);
}

/// A vector of cells, and the values at the sites around them. Their own sites are 1 and 2.
template <int Dim>
struct Cells {
    static constexpr RowShape shape{Dim};
    const double* below;
    const double* here;
    const double* above;

    [[nodiscard]] HWY_INLINE Vec at(int variable, int x, int y, int z) const
    {
        const int plane = owningCell(Dim == 2 ? y : z);
        const int lattice = (x & 1) | (y & 1) << 1 | (z & 1) << 2;
        const int across = Dim == 2 ? 0 : owningCell(y) * shape.size();
        return hn::LoadU(Tag(), (plane < 0 ? below : (plane == 0 ? here : above)) + across +
                                    shape.run(lattice, variable) + owningCell(x));
    }
};

/// 1, 4, 1: Simpson's rule times 6.
HWY_INLINE Vec simpson(Vec low, Vec middle, Vec high)
{
    return hn::MulAdd(constant(4), middle, low + high);
}

/// Simpson sums of one variable, in whole-number weights.
struct Sums {
    /// Over the cell's boundary.
    Vec boundary;
    /// By axis, over the upper face less over the lower.
    std::array<Vec, maxDimension> jump;
};

/// Over the plane z of the cell. Sums that the caller doesn't use are optimised away.
template <int Dim>
HWY_INLINE Sums planeSums(const Cells<Dim>& cells, int variable, int z)
{
    std::array<Vec, 3> line;
    std::array<Vec, 3> jump;
    unrolled<3>([&](auto y) INLINED {
        const Vec low = cells.at(variable, 0, y, z);
        const Vec high = cells.at(variable, 2, y, z);
        const bool throughCentre = y == 1 && (Dim == 2 || z == 1);
        line[y] = throughCentre ? low + high : simpson(low, cells.at(variable, 1, y, z), high);
        jump[y] = high - low;
    });
    return {simpson(line[0], line[1], line[2]),
            {simpson(jump[0], jump[1], jump[2]), line[2] - line[0], constant(0)}};
}

template <int Dim>
HWY_INLINE Sums cellSums(const Cells<Dim>& cells, int variable)
{
    const Sums low = planeSums(cells, variable, 0);
    if constexpr (Dim == 2) {
        return low;
    }
    const Sums middle = planeSums(cells, variable, 1);
    const Sums high = planeSums(cells, variable, 2);
    return {simpson(low.boundary, middle.boundary, high.boundary),
            {simpson(low.jump[0], middle.jump[0], high.jump[0]),
             simpson(low.jump[1], middle.jump[1], high.jump[1]), high.boundary - low.boundary}};
}

template <int Dim>
void centresAndAverages(const RowTask& task)
{
    constexpr RowShape shape{Dim};
    constexpr double allWeights = Dim == 2 ? 36 : 216;
    constexpr double centreWeight = Dim == 2 ? 16 : 64;
    std::array<Vec, Dim> fluxFactor;
    unrolled<Dim>([&](auto axis) INLINED {
        fluxFactor[axis] = constant((*task.courant)[axis] * 6 / allWeights);
    });

    const RowTask row = task; // a copy, which the stores below can't alias
    for (int i = 0; i < row.count; i += lanes) {
        const Cells<Dim> cells{row.source[0] + i, row.source[1] + i, nullptr};

        std::array<Vec, Dim + 1> averages;
        unrolled<Dim + 1>([&](auto variable) INLINED {
            averages[variable] =
                hn::Load(Tag(), row.base + i + shape.run(shape.averages(), variable));
        });
        unrolled<Dim + 1>([&](auto variable) INLINED {
            const Sums sums = cellSums(cells, variable);
            const Vec average = hn::Load(Tag(), cells.here + shape.run(shape.averages(), variable));
            hn::Store(hn::MulSub(constant(allWeights), average, sums.boundary) *
                          constant(1 / centreWeight),
                      Tag(), row.source[1] + i + shape.run(shape.centres(), variable));
            // The pressure drives each velocity, and each velocity the pressure.
            unrolled<Dim>([&](auto axis) INLINED {
                if constexpr (variable == Dim || variable == axis) {
                    Vec& driven = averages[variable == Dim ? axis() : Dim];
                    driven = hn::NegMulAdd(fluxFactor[axis], sums.jump[axis], driven);
                }
            });
        });
        unrolled<Dim + 1>([&](auto variable) INLINED {
            hn::Store(averages[variable], Tag(),
                      row.result + i + shape.run(shape.averages(), variable));
        });
    }
}

/// 3 q0 - 4 q1 + q2: the one-sided derivative times h, towards q0.
HWY_INLINE Vec oneSided(Vec q0, Vec q1, Vec q2)
{
    return hn::NegMulAdd(constant(4), q1, hn::MulAdd(constant(3), q0, q2));
}

/// q -= step (J+ D q + J- D* q) along one axis, at the cells' sites on the lattice `Bits`.
/// `half` is step c / 2h.
template <int Dim, Viscosity Kind, int Bits, int Axis>
HWY_INLINE void subtractAlongAxis(const Cells<Dim>& cells, Vec half, Vec halfBlend,
                                  std::array<Vec, Dim + 1>& q)
{
    const auto value = [&](int variable, int k) INLINED {
        const auto site = [&](int axis) INLINED {
            return axis >= Dim ? 0 : 2 - (Bits >> axis & 1) + (axis == Axis ? k : 0);
        };
        return cells.at(variable, site(0), site(1), site(2));
    };
    const auto u = [&](int k) INLINED { return value(Axis, k); };
    const auto p = [&](int k) INLINED { return value(Dim, k); };

    if constexpr (Lattice{Bits}.isMidCell(Axis)) {
        q[Axis] = hn::NegMulAdd(half + half, p(1) - p(-1), q[Axis]);
        q[Dim] = hn::NegMulAdd(half + half, u(1) - u(-1), q[Dim]);
    } else if constexpr (Kind == Viscosity::None) {
        q[Axis] = hn::NegMulAdd(half, hn::MulSub(constant(4), p(1) - p(-1), p(2) - p(-2)), q[Axis]);
        q[Dim] = hn::NegMulAdd(half, hn::MulSub(constant(4), u(1) - u(-1), u(2) - u(-2)), q[Dim]);
    } else {
        // The wave p + u comes from below, and p - u from above.
        const Vec rising = oneSided(p(0) + u(0), p(-1) + u(-1), p(-2) + u(-2));
        const Vec falling = oneSided(p(0) - u(0), p(1) - u(1), p(2) - u(2));
        q[Axis] = hn::NegMulAdd(half, rising - falling, q[Axis]);
        q[Dim] = hn::NegMulAdd(half, rising + falling, q[Dim]);
        // Rusanov also damps the velocities across the axis.
        unrolled<Dim>([&](auto across) INLINED {
            if constexpr (Kind == Viscosity::Blend && across != Axis) {
                const auto v = [&](int k) INLINED { return value(across, k); };
                q[across] = hn::NegMulAdd(
                    halfBlend, oneSided(v(0) + v(0), v(1) + v(-1), v(2) + v(-2)), q[across]);
            }
        });
    }
}

template <int Dim, Viscosity Kind>
void points(const RowTask& task)
{
    constexpr RowShape shape{Dim};
    std::array<Vec, Dim> half;
    std::array<Vec, Dim> halfBlend;
    unrolled<Dim>([&](auto axis) INLINED {
        half[axis] = constant((*task.courant)[axis] / 2);
        halfBlend[axis] = half[axis] * constant(task.blend);
    });

    const RowTask row = task;
    for (int i = 0; i < row.count; i += lanes) {
        const Cells<Dim> cells{row.source[0] + i, row.source[1] + i, row.source[2] + i};

        unrolled<shape.centres()>([&](auto bits) INLINED {
            std::array<Vec, Dim + 1> q;
            unrolled<Dim + 1>([&](auto variable) INLINED {
                q[variable] = hn::Load(Tag(), row.base + i + shape.run(bits, variable));
            });
            unrolled<Dim>([&](auto axis) INLINED {
                subtractAlongAxis<Dim, Kind, bits, axis>(cells, half[axis], halfBlend[axis], q);
            });
            unrolled<Dim + 1>([&](auto variable) INLINED {
                hn::Store(q[variable], Tag(), row.result + i + shape.run(bits, variable));
            });
        });
    }
}

/// Where to go on after copying the vector at i. A store across two cache lines costs double, so
/// the second vector overlaps the first to become aligned, unless that is an extra one in a short
/// run.
HWY_INLINE int nextVector(const double* run, int i, int count)
{
    const auto misalignment =
        static_cast<int>(reinterpret_cast<std::uintptr_t>(run + i) / sizeof(double) % lanes);
    return i + lanes - (i + 2 * lanes < count ? misalignment : 0);
}

/// The run that holds the n-th unknown: in the centres' place, the averages'.
constexpr int runOfUnknown(RowShape shape, int n)
{
    return (n < shape.centres() * shape.variables() ? n : n + shape.variables()) * shape.pitch();
}

template <int Dim>
void load(const double* from, const RunOffsets& offsets, double* row, int count)
{
    constexpr RowShape shape{Dim};
    for (int i = 0; i < count; i = nextVector(row, i, count)) {
        unrolled<shape.unknowns()>([&](auto n) INLINED {
            hn::StoreU(hn::LoadU(Tag(), from + i + offsets[n]), Tag(),
                       row + i + runOfUnknown(shape, n));
        });
    }
}

template <int Dim>
void store(const double* row, double* to, const RunOffsets& offsets, int count)
{
    constexpr RowShape shape{Dim};
    const auto copy = [&](auto tag, int i) INLINED {
        unrolled<shape.unknowns()>([&](auto n) INLINED {
            hn::StoreU(hn::LoadU(tag, row + i + runOfUnknown(shape, n)), tag, to + i + offsets[n]);
        });
    };
    if (count < lanes) {
        for (int i = 0; i < count; ++i) {
            copy(hn::CappedTag<double, 1>(), i);
        }
        return;
    }
    // The last vector overlaps the one before, to end exactly.
    for (int i = 0; i < count; i = nextVector(to, i, count)) {
        copy(Tag(), std::min(i, count - lanes));
    }
}

template <int Dim>
RowKernels kernelsIn(const Split& split)
{
    const auto viscous =
        split.blend == 0 ? points<Dim, Viscosity::Upwind> : points<Dim, Viscosity::Blend>;
    return {centresAndAverages<Dim>, split.isCentral ? points<Dim, Viscosity::None> : viscous,
            load<Dim>, store<Dim>};
}

RowKernels kernelsFor(int dimension, const Split& split)
{
    return dimension == 2 ? kernelsIn<2>(split) : kernelsIn<3>(split);
}

} // namespace
} // namespace fluxscope::wavefront::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope::wavefront {

HWY_EXPORT(kernelsFor);

RowKernels rowKernels(int dimension, const Split& split)
{
    return HWY_DYNAMIC_DISPATCH(kernelsFor)(dimension, split);
}

} // namespace fluxscope::wavefront
#endif
