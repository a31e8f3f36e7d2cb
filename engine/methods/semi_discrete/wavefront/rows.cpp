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

/// 1, 4, 1: Simpson's rule times 6.
HWY_INLINE Vec simpson(Vec low, Vec middle, Vec high)
{
    return hn::MulAdd(constant(4), middle, low + high);
}

/// A variable's parabola along one of the lines through a cell.
struct Parabola {
    /// q(2) - q(0), and q(0) - 2 q(1) + q(2).
    Vec rise;
    Vec bend;

    /// h times the outward derivatives at the ends.
    [[nodiscard]] HWY_INLINE Vec upper() const { return hn::MulAdd(constant(2), bend, rise); }
    [[nodiscard]] HWY_INLINE Vec lower() const { return hn::MulSub(constant(2), bend, rise); }
};

HWY_INLINE Parabola parabola(Vec low, Vec middle, Vec high)
{
    return {high - low, hn::NegMulAdd(constant(2), middle, low + high)};
}

/// Lane n takes the value of lane n + Step, round the ends.
template <int Step>
HWY_INLINE Vec rotated(Vec vector)
{
    alignas(64) static constexpr auto from = [] {
        std::array<std::int64_t, lanes> lane{};
        for (int n = 0; n < lanes; ++n) {
            lane[n] = (n + lanes + Step) % lanes;
        }
        return lane;
    }();
    return hn::TableLookupLanes(vector, hn::SetTableIndices(Tag(), from.data()));
}

/// What a cell finds on its upper face along x, its neighbour needs on its lower one. This hands it
/// on, from lane to lane and from block to block.
struct Relay {
    /// NEON's vectors have a constructor that leaves them unset.
    Vec last = hn::Zero(Tag());

    HWY_INLINE Vec operator()(Vec upper)
    {
        const Vec moved = rotated<-1>(upper);
        const Vec lower = hn::IfThenElse(hn::FirstN(Tag(), 1), last, moved);
        last = moved;
        return lower;
    }
};

/// One variable's Simpson sums, in whole-number weights.
struct Sums {
    /// Over a cell's boundary, or over one layer of its sites across x.
    Vec total;
    /// By axis, over the upper face or edge less over the lower.
    std::array<Vec, maxDimension> jump;
};

/// The stage on one row, block by block.
template <int Dim, Viscosity Kind>
class RowStage {
public:
    explicit HWY_INLINE RowStage(const RowTask& task) : m_task(task) {}

    HWY_INLINE void run()
    {
        for (; m_first < m_task.count; m_first += lanes) {
            const Sums sums = sumsOf<pressure>();
            const Vec centre = centreOf(pressure, sums);
            Unknowns p = base(pressure);
            unrolled<Dim>([&](auto n) INLINED {
                constexpr int axis = Dim - 1 - n;
                prefetch<axis>();
                advanceVelocity<axis>(p, centre, sums.jump[axis]);
            });
            store(pressure, p);
        }
    }

private:
    static constexpr RowShape shape{Dim, lanes};
    static constexpr int pressure = Dim;
    static constexpr double allWeights = Dim == 2 ? 36 : 216;
    static constexpr double centreWeight = Dim == 2 ? 16 : 64;
    /// The lines along one axis that end at a cell's own points. Line 0 runs through the centre.
    static constexpr int lineCount = shape.sites() / 2;
    using Unknowns = std::array<Vec, shape.sites()>;
    using ByLine = std::array<Vec, lineCount>;

    /// The site in the middle of a line.
    static constexpr int middleOf(int axis, int line)
    {
        return (line & ((1 << axis) - 1)) | (line >> axis << (axis + 1));
    }

    template <typename Number>
    [[nodiscard]] HWY_INLINE Number* at(Number* row, int variable, int site) const
    {
        return row + m_first * shape.unknowns() + shape.unknown(variable, site) * lanes;
    }

    /// At the cells' sites 1 or 2 along x, and 0 to 2 along y and z. In 2-D, z is 1.
    [[nodiscard]] HWY_INLINE Vec value(int variable, int x, int y, int z) const
    {
        const double* row = m_task.source[(y == 0 ? 1 : 0) + (z == 0 ? 2 : 0)];
        return hn::Load(Tag(),
                        at(row, variable, (x != 1 ? 1 : 0) + (y != 1 ? 2 : 0) + (z != 1 ? 4 : 0)));
    }

    [[nodiscard]] HWY_INLINE Unknowns base(int variable) const
    {
        Unknowns q;
        unrolled<shape.sites()>(
            [&](auto site) INLINED { q[site] = hn::Load(Tag(), at(m_task.base, variable, site)); });
        return q;
    }

    HWY_INLINE void store(int variable, const Unknowns& q) const
    {
        unrolled<shape.sites()>([&](auto site) INLINED {
            hn::Store(q[site], Tag(), at(m_task.result[0], variable, site));
        });
    }

    template <int Axis>
    HWY_INLINE void prefetch() const
    {
        constexpr int count = linesAhead(shape);
        unrolled<count>([&](auto n) INLINED {
            if constexpr (Dim - 1 - n * Dim / count == Axis) {
                __builtin_prefetch(m_task.ahead + m_task.aheadOffsets[m_first / lanes * count + n],
                                   0, 2);
            }
        });
    }

    /// Without the centre. Sums that the caller doesn't use are optimised away.
    template <int X>
    [[nodiscard]] HWY_INLINE Sums layerSums(int variable) const
    {
        const auto alongY = [&](int z) INLINED {
            const Vec low = value(variable, X, 0, z);
            const Vec high = value(variable, X, 2, z);
            return std::pair(X == 1 && z == 1 ? low + high
                                              : simpson(low, value(variable, X, 1, z), high),
                             high - low);
        };
        const auto [sum, jump] = alongY(1);
        if constexpr (Dim == 2) {
            return {sum, {constant(0), jump, constant(0)}};
        }
        const auto [sumBelow, jumpBelow] = alongY(0);
        const auto [sumAbove, jumpAbove] = alongY(2);
        return {simpson(sumBelow, sum, sumAbove),
                {constant(0), simpson(jumpBelow, jump, jumpAbove), sumAbove - sumBelow}};
    }

    /// With the jumps that drive another variable.
    template <int Variable>
    HWY_INLINE Sums sumsOf()
    {
        const Sums middle = layerSums<1>(Variable);
        const Sums high = layerSums<2>(Variable);
        const Vec low = m_sums[Variable][0](high.total);
        Sums sums{simpson(low, middle.total, high.total), {high.total - low}};
        unrolled<Dim>([&](auto axis) INLINED {
            if constexpr (axis > 0 && (Variable == pressure || Variable == axis)) {
                sums.jump[axis] = simpson(m_sums[Variable][axis](high.jump[axis]),
                                          middle.jump[axis], high.jump[axis]);
            }
        });
        return sums;
    }

    /// The value that makes the Simpson sum over the cell equal its average.
    [[nodiscard]] HWY_INLINE Vec centreOf(int variable, const Sums& sums) const
    {
        return hn::MulSub(constant(allWeights), value(variable, 1, 1, 1), sums.total) *
               constant(1 / centreWeight);
    }

    template <int Axis, int Line>
    HWY_INLINE Parabola along(int variable, Vec centre)
    {
        const auto valueAt = [&](int k) INLINED {
            const auto site = [&](int axis) INLINED {
                return axis == Axis ? k : 1 + (middleOf(Axis, Line) >> axis & 1);
            };
            return value(variable, site(0), site(1), site(2));
        };
        const Vec high = valueAt(2);
        return parabola(Axis == 0 ? m_points[variable][Line](high) : valueAt(0),
                        Line == 0 ? centre : valueAt(1), high);
    }

    template <int Axis>
    [[nodiscard]] HWY_INLINE Vec factor(const double* alongX, const Point& byAxis) const
    {
        return Axis == 0 ? hn::Load(Tag(), alongX + m_first) : constant(byAxis[Axis]);
    }

    /// Adds Sign factor part to the points on the cells' lower faces. Along x, all but one are in
    /// this block.
    template <int Axis, int Sign>
    HWY_INLINE void addBelow(int variable, Unknowns& q, Vec factor, const ByLine& parts) const
    {
        unrolled<lineCount>([&](auto line) INLINED {
            constexpr int site = middleOf(Axis, line) | 1 << Axis;
            double* points = at(m_task.result[Axis], variable, site);
            if constexpr (Axis == 0) {
                // This comes last in every lane, so that a cell's lane has no say in its bits.
                const Vec part = factor * parts[line];
                const Vec moved =
                    hn::IfThenElseZero(hn::FirstN(Tag(), lanes - 1), rotated<1>(part));
                q[site] = Sign > 0 ? q[site] + moved : q[site] - moved;
                double& last = points[lanes - 1 - shape.unknowns() * lanes];
                last = Sign > 0 ? last + hn::GetLane(part) : last - hn::GetLane(part);
            } else {
                const Vec before = hn::Load(Tag(), points);
                hn::Store(Sign > 0 ? hn::MulAdd(factor, parts[line], before)
                                   : hn::NegMulAdd(factor, parts[line], before),
                          Tag(), points);
            }
        });
    }

    /// q -= step (J+ D q + J- D* q) along one axis, for the pressure and the velocity along it.
    template <int Axis>
    HWY_INLINE void advancePoints(Unknowns& p, Unknowns& u, Vec centreOfP, Vec centreOfU)
    {
        const Vec courant = constant(m_task.courant[Axis]);
        const Vec upper = factor<Axis>(m_task.upperAlongX, m_task.upper);
        ByLine forU;
        ByLine forP;
        unrolled<lineCount>([&](auto line) INLINED {
            constexpr int middle = middleOf(Axis, line);
            constexpr int top = middle | 1 << Axis;
            const Parabola ofP = along<Axis, line>(pressure, centreOfP);
            const Parabola ofU = along<Axis, line>(Axis, centreOfU);
            if constexpr (line > 0) {
                u[middle] = hn::NegMulAdd(courant, ofP.rise, u[middle]);
                p[middle] = hn::NegMulAdd(courant, ofU.rise, p[middle]);
            }
            if constexpr (Kind == Viscosity::None) {
                u[top] = hn::NegMulAdd(upper, ofP.upper(), u[top]);
                p[top] = hn::NegMulAdd(upper, ofU.upper(), p[top]);
                forU[line] = ofP.lower();
                forP[line] = hn::Neg(ofU.lower());
            } else {
                // The wave p + u leaves at the upper end, and p - u at the lower.
                const Vec rising = Parabola{ofP.rise + ofU.rise, ofP.bend + ofU.bend}.upper();
                u[top] = hn::NegMulAdd(upper, rising, u[top]);
                p[top] = hn::NegMulAdd(upper, rising, p[top]);
                forU[line] = forP[line] =
                    Parabola{ofP.rise - ofU.rise, ofP.bend - ofU.bend}.lower();
            }
        });
        const Vec lower = factor<Axis>(m_task.lowerAlongX, m_task.lower);
        addBelow<Axis, 1>(Axis, u, lower, forU);
        addBelow<Axis, -1>(pressure, p, lower, forP);
    }

    /// Rusanov also damps a velocity along the axes across it.
    template <int Axis>
    HWY_INLINE void damp(int variable, Unknowns& q, Vec centre)
    {
        const Vec blend = constant(m_task.blend);
        const Vec upper = blend * factor<Axis>(m_task.upperAlongX, m_task.upper);
        ByLine parts;
        unrolled<lineCount>([&](auto line) INLINED {
            constexpr int top = middleOf(Axis, line) | 1 << Axis;
            const Parabola ofQ = along<Axis, line>(variable, centre);
            q[top] = hn::NegMulAdd(upper, ofQ.upper(), q[top]);
            parts[line] = ofQ.lower();
        });
        addBelow<Axis, -1>(variable, q, blend * factor<Axis>(m_task.lowerAlongX, m_task.lower),
                           parts);
    }

    /// All of the velocity along an axis, and what it does to the pressure.
    template <int Axis>
    HWY_INLINE void advanceVelocity(Unknowns& p, Vec centreOfP, Vec jumpOfP)
    {
        const Sums sums = sumsOf<Axis>();
        const Vec centre = centreOf(Axis, sums);
        const Vec flux = constant(m_task.courant[Axis] * (6 / allWeights));
        Unknowns u = base(Axis);
        u[0] = hn::NegMulAdd(flux, jumpOfP, u[0]);
        p[0] = hn::NegMulAdd(flux, sums.jump[Axis], p[0]);
        unrolled<Dim>([&](auto n) INLINED {
            constexpr int along = Dim - 1 - n;
            if constexpr (along == Axis) {
                advancePoints<Axis>(p, u, centreOfP, centre);
            } else if constexpr (Kind == Viscosity::Blend) {
                damp<along>(Axis, u, centre);
            }
        });
        store(Axis, u);
    }

    const RowTask m_task; // a copy, which the stores can't alias
    /// The block's first cell.
    std::ptrdiff_t m_first = 0;
    /// By variable: its sums, and its points by line.
    std::array<std::array<Relay, Dim>, Dim + 1> m_sums{};
    std::array<std::array<Relay, lineCount>, Dim + 1> m_points{};
};

template <int Dim, Viscosity Kind>
void advance(const RowTask& task)
{
    RowStage<Dim, Kind>(task).run();
}

template <int Dim>
RowKernel kernelIn(const Split& split)
{
    if (split.isCentral) {
        return advance<Dim, Viscosity::None>;
    }
    return split.blend == 0 ? advance<Dim, Viscosity::Upwind> : advance<Dim, Viscosity::Blend>;
}

RowKernel kernelFor(int dimension, const Split& split)
{
    return dimension == 2 ? kernelIn<2>(split) : kernelIn<3>(split);
}

} // namespace
} // namespace fluxscope::wavefront::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope::wavefront {

HWY_EXPORT(kernelFor);

RowKernel rowKernel(int dimension, const Split& split)
{
    return HWY_DYNAMIC_DISPATCH(kernelFor)(dimension, split);
}

} // namespace fluxscope::wavefront
#endif
