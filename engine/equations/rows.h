#pragma once

// An equation's arithmetic on many states at once. One virtual call serves a whole run of sites, so
// a stepper can be fast without knowing the equation.

#include "engine/model/state.h"

#include <span>

namespace fluxscope {

/// States side by side: one array for each variable, and the arrays `stride` apart. Kernels work on
/// whole vectors, so each array must have room up to the next multiple of lineDoubles entries.
template <typename Number>
struct RunOf {
    Number* first = nullptr;
    std::ptrdiff_t stride = 0;

    Number* operator[](int variable) const { return first + variable * stride; }
    [[nodiscard]] RunOf from(std::ptrdiff_t entry) const { return {first + entry, stride}; }
    operator RunOf<const double>() const { return {first, stride}; }
};

using Run = RunOf<double>;
using ConstRun = RunOf<const double>;

struct WeightedRun {
    ConstRun q;
    double weight = 0;
};

/// The sites of one lattice along x, from `start` on.
inline ConstRun runAt(const State& state, const Index& start)
{
    return {&state(0, start), state.variableStride()};
}

inline Run runAt(State& state, const Index& start)
{
    return {&state(0, start), state.variableStride()};
}

/// V = ofWave |J| + ofFastest (the fastest speed) I
struct Viscosity {
    double ofWave = 0;
    double ofFastest = 0;

    static constexpr Viscosity rusanov() { return {0, 1}; }
    bool operator==(const Viscosity&) const = default;
};

/// The quantities that a limiter keeps within bounds.
struct Watch {
    int count = 1;
    /// That many of them, from the first on, are the stored variables of the same places.
    int storedCount = 1;
    /// They must stay above zero.
    bool isPositive = false;
    /// They have one unit, and waves turn one into another. Only the first is kept within bounds,
    /// but all of them tell how large and how smooth the data are.
    bool areAlike = false;
    /// Where one varies by less than this share of its size, it is sound and not a shock. Without
    /// such a share, it is taken to obey a maximum principle.
    double quietShare = 0;
};

/// Mirrored states give mirrored results to the bit. Several threads may use it at once.
class RowPhysics {
public:
    static constexpr int maxWaves = 4;

    virtual ~RowPhysics() = default;

    /// The sum of weight f(q) over the points. The first two may trade places, to the bit.
    virtual void meanFlux(int axis, std::span<const WeightedRun> points, int count,
                          Run mean) const = 0;

    /// sum += J(q) mean + V(q) jump. Without a viscosity, `jump` isn't read.
    virtual void addSplitProduct(int axis, Viscosity viscosity, ConstRun q, ConstRun mean,
                                 ConstRun jump, int count, Run sum) const = 0;

    /// (f(lower) + f(upper))/2 - V (upper - lower)/2, with Roe's |J| and an entropy fix, and the
    /// faster of the two states' speeds.
    virtual void faceFlux(int axis, Viscosity viscosity, ConstRun lower, ConstRun upper, int count,
                          Run flux) const = 0;

    [[nodiscard]] virtual Watch watched() const { return {}; }
    virtual void watch(ConstRun q, int count, Run watched) const = 0;
};

/// What a nonlinear equation offers besides.
class NonlinearRows : public RowPhysics {
public:
    /// Raises `fastest` to the speeds along each axis. False if a state has no meaning, or isn't
    /// finite.
    virtual bool survey(ConstRun q, int count, Point& fastest) const = 0;

    [[nodiscard]] virtual int waveCount() const = 0;
    /// Splits upper - lower into Roe's waves. `speeds` has an array for each of them.
    virtual void roeWaves(int axis, ConstRun lower, ConstRun upper, int count, Run speeds,
                          std::span<const Run> waves) const = 0;
};

} // namespace fluxscope
