#include "engine/equations/euler/gas_rows.h"

#include <algorithm>
#include <limits>

// Highway compiles the rest of this file once per instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/equations/euler/gas_rows.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fluxscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, lineDoubles>;
using Pack = hn::Vec<Tag>;
constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));

HWY_INLINE Pack all(double value)
{
    return hn::Set(Tag(), value);
}

/// States are loaded with the momentum along the axis first, so the formulas know one axis only.
/// A negative pressure gives finite results, so that a run can tell where it arose.
template <int Dimension>
class GasRows final : public NonlinearRows {
public:
    explicit GasRows(double gamma) : m_gamma(gamma) {}

    void meanFlux(int axis, std::span<const WeightedRun> points, int count, Run mean) const override
    {
        for (int i = 0; i < count; i += lanes) {
            Packs sum;
            sum.fill(all(0));
            for (const WeightedRun& point : points) {
                const Packs state = load(point.q, axis, i);
                addTo(sum, all(1), times(all(point.weight), fluxOf(state, gasOf(state))));
            }
            store(sum, mean, axis, i);
        }
    }

    /// J d = u d + sound(rho du, dp)
    void addSplitProduct(int axis, Viscosity viscosity, ConstRun q, ConstRun mean, ConstRun jump,
                         int count, Run sum) const override
    {
        const bool isViscous = viscosity != Viscosity{};
        for (int i = 0; i < count; i += lanes) {
            const Gas gas = gasOf(load(q, axis, i));
            const Pack u = gas.velocity[0];
            const Packs slope = load(mean, axis, i);
            Packs product = sound(gas, pushOf(gas, slope), pressureOf(gas, slope));
            addTo(product, u, slope);
            if (isViscous) {
                const Pack c = soundSpeedOf(gas);
                addViscous(product, viscosity, gas, c, {hn::Abs(u - c), hn::Abs(u + c)},
                           hn::Abs(u) + c, load(jump, axis, i));
            }
            addTo(product, all(1), load(sum, axis, i));
            store(product, sum, axis, i);
        }
    }

    void faceFlux(int axis, Viscosity viscosity, ConstRun lower, ConstRun upper, int count,
                  Run flux) const override
    {
        for (int i = 0; i < count; i += lanes) {
            const Packs left = load(lower, axis, i);
            const Packs right = load(upper, axis, i);
            const Gas a = gasOf(left);
            const Gas b = gasOf(right);
            const Pack ca = soundSpeedOf(a);
            const Pack cb = soundSpeedOf(b);
            const Pack ua = a.velocity[0];
            const Pack ub = b.velocity[0];
            const Pack fastest = hn::Max(hn::Abs(ua) + ca, hn::Abs(ub) + cb);
            Packs fall = left;
            addTo(fall, all(-1), right);
            Packs twice = fluxOf(left, a);
            addTo(twice, all(1), fluxOf(right, b));
            if (viscosity.ofWave == 0) {
                addTo(twice, all(viscosity.ofFastest) * fastest, fall);
            } else {
                const Gas gas = roeMean(left[0], a, right[0], b);
                const Pack u = gas.velocity[0];
                const Pack c = soundSpeedOf(gas);
                addViscous(
                    twice, viscosity, gas, c,
                    {fixedModulus(ua - ca, u - c, ub - cb), fixedModulus(ua + ca, u + c, ub + cb)},
                    fastest, fall);
            }
            store(times(all(0.5), twice), flux, axis, i);
        }
    }

    [[nodiscard]] Watch watched() const override
    {
        return {.count = 2, .isPositive = true, .quietShare = 0.05};
    }

    void watch(ConstRun q, int count, Run watched) const override
    {
        for (int i = 0; i < count; i += lanes) {
            const Packs state = load(q, 0, i);
            hn::StoreU(state[0], Tag(), watched[0] + i);
            hn::StoreU(gasOf(state).pressure, Tag(), watched[1] + i);
        }
    }

    bool survey(ConstRun q, int count, Point& fastest) const override
    {
        std::array<Pack, Dimension> most;
        most.fill(all(0));
        bool isSound = true;
        for (int i = 0; i < count; i += lanes) {
            const auto wanted = hn::FirstN(Tag(), std::min(lanes, count - i));
            const Packs state = load(q, 0, i);
            const Gas gas = gasOf(state);
            const Pack c = soundSpeedOf(gas);
            const auto holds = hn::And(hn::And(state[0] > all(0), gas.pressure > all(0)),
                                       c < all(std::numeric_limits<double>::infinity()));
            isSound = hn::AllFalse(Tag(), hn::AndNot(holds, wanted)) && isSound;
            for (int axis = 0; axis < Dimension; ++axis) {
                most[axis] = hn::Max(most[axis],
                                     hn::IfThenElseZero(wanted, hn::Abs(gas.velocity[axis]) + c));
            }
        }
        for (int axis = 0; axis < Dimension; ++axis) {
            fastest[axis] = std::max(fastest[axis], hn::GetLane(hn::MaxOfLanes(Tag(), most[axis])));
        }
        return isSound;
    }

    /// Sound backward and forward, entropy, and shear.
    [[nodiscard]] int waveCount() const override { return Dimension == 1 ? 3 : 4; }

    void roeWaves(int axis, ConstRun lower, ConstRun upper, int count, Run speeds,
                  std::span<const Run> waves) const override
    {
        for (int i = 0; i < count; i += lanes) {
            const Packs left = load(lower, axis, i);
            Packs rise = load(upper, axis, i);
            const Gas gas = roeMean(left[0], gasOf(left), rise[0], gasOf(rise));
            addTo(rise, all(-1), left);
            const Pack c = soundSpeedOf(gas);
            const std::array<Pack, 2> strengths = soundStrengths(gas, c, rise);
            for (int n = 0; n < 2; ++n) {
                const Pack relative = n == 0 ? hn::Neg(c) : c;
                store(sound(gas, strengths[n], relative * strengths[n]), waves[n], axis, i);
                hn::StoreU(gas.velocity[0] + relative, Tag(), speeds[n] + i);
            }
            Packs entropy = sound(gas, all(1), all(0));
            entropy[last] = gas.kinetic;
            store(times(rise[0] - (strengths[0] + strengths[1]), entropy), waves[2], axis, i);
            hn::StoreU(gas.velocity[0], Tag(), speeds[2] + i);
            if constexpr (Dimension > 1) {
                Packs shear;
                shear.fill(all(0));
                for (int k = 1; k < Dimension; ++k) {
                    shear[1 + k] = rise[1 + k] - gas.velocity[k] * rise[0];
                    shear[last] = shear[last] + gas.velocity[k] * shear[1 + k];
                }
                store(shear, waves[3], axis, i);
                hn::StoreU(gas.velocity[0], Tag(), speeds[3] + i);
            }
        }
    }

private:
    static constexpr int last = Dimension + 1;
    using Packs = std::array<Pack, last + 1>;

    struct Gas {
        std::array<Pack, Dimension> velocity;
        /// These two are per mass.
        Pack kinetic;
        Pack enthalpy;
        Pack pressure;
        Pack soundSquared;
    };

    static HWY_INLINE int placeOf(int variable, int axis)
    {
        const int turned = variable + axis;
        return variable == 0 || variable == last ? variable
                                                 : (turned < last ? turned : turned - Dimension);
    }

    static HWY_INLINE Packs load(ConstRun run, int axis, int i)
    {
        Packs packs;
        for (int k = 0; k <= last; ++k) {
            packs[k] = hn::LoadU(Tag(), run[placeOf(k, axis)] + i);
        }
        return packs;
    }

    static HWY_INLINE void store(const Packs& packs, Run run, int axis, int i)
    {
        for (int k = 0; k <= last; ++k) {
            hn::StoreU(packs[k], Tag(), run[placeOf(k, axis)] + i);
        }
    }

    static HWY_INLINE void addTo(Packs& sum, Pack weight, const Packs& packs)
    {
        for (int k = 0; k <= last; ++k) {
            sum[k] = hn::MulAdd(weight, packs[k], sum[k]);
        }
    }

    static HWY_INLINE Packs times(Pack weight, Packs packs)
    {
        for (int k = 0; k <= last; ++k) {
            packs[k] = weight * packs[k];
        }
        return packs;
    }

    static HWY_INLINE Pack dot(const std::array<Pack, Dimension>& velocity, const Pack* other)
    {
        Pack sum = velocity[0] * other[0];
        for (int k = 1; k < Dimension; ++k) {
            sum = sum + velocity[k] * other[k];
        }
        return sum;
    }

    [[nodiscard]] HWY_INLINE Gas gasOf(const Packs& q) const
    {
        const Pack volume = all(1) / q[0];
        Gas gas;
        for (int k = 0; k < Dimension; ++k) {
            gas.velocity[k] = q[1 + k] * volume;
        }
        gas.kinetic = all(0.5) * dot(gas.velocity, gas.velocity.data());
        gas.pressure = all(m_gamma - 1) * hn::NegMulAdd(q[0], gas.kinetic, q[last]);
        gas.enthalpy = (q[last] + gas.pressure) * volume;
        gas.soundSquared = all(m_gamma) * gas.pressure * volume;
        return gas;
    }

    /// Velocity and enthalpy, weighted by the roots of the densities. It has no pressure.
    [[nodiscard]] HWY_INLINE Gas roeMean(Pack rhoA, const Gas& a, Pack rhoB, const Gas& b) const
    {
        const Pack ofA = hn::Sqrt(hn::Abs(rhoA));
        const Pack ofB = hn::Sqrt(hn::Abs(rhoB));
        const Pack perSum = all(1) / (ofA + ofB);
        Gas gas = a;
        for (int k = 0; k < Dimension; ++k) {
            gas.velocity[k] = (ofA * a.velocity[k] + ofB * b.velocity[k]) * perSum;
        }
        gas.kinetic = all(0.5) * dot(gas.velocity, gas.velocity.data());
        gas.enthalpy = (ofA * a.enthalpy + ofB * b.enthalpy) * perSum;
        gas.soundSquared = all(m_gamma - 1) * (gas.enthalpy - gas.kinetic);
        return gas;
    }

    static HWY_INLINE Pack soundSpeedOf(const Gas& gas)
    {
        return hn::Sqrt(hn::Abs(gas.soundSquared));
    }

    static HWY_INLINE Packs fluxOf(const Packs& q, const Gas& gas)
    {
        Packs flux = times(gas.velocity[0], q);
        flux[0] = q[1];
        flux[1] = flux[1] + gas.pressure;
        flux[last] = q[1] * gas.enthalpy;
        return flux;
    }

    /// rho du and dp, in a small change d of the state.
    static HWY_INLINE Pack pushOf(const Gas& gas, const Packs& d)
    {
        return hn::NegMulAdd(gas.velocity[0], d[0], d[1]);
    }
    [[nodiscard]] HWY_INLINE Pack pressureOf(const Gas& gas, const Packs& d) const
    {
        return all(m_gamma - 1) *
               (hn::MulAdd(gas.kinetic, d[0], d[last]) - dot(gas.velocity, &d[1]));
    }

    /// mass (1, v, H) + push (0, n, u). The two sound waves have push = ±c mass.
    static HWY_INLINE Packs sound(const Gas& gas, Pack mass, Pack push)
    {
        Packs wave;
        wave[0] = mass;
        for (int k = 0; k < Dimension; ++k) {
            wave[1 + k] = gas.velocity[k] * mass;
        }
        wave[1] = wave[1] + push;
        wave[last] = hn::MulAdd(gas.enthalpy, mass, gas.velocity[0] * push);
        return wave;
    }

    /// (dp ∓ c rho du) / (2 c^2)
    [[nodiscard]] HWY_INLINE std::array<Pack, 2> soundStrengths(const Gas& gas, Pack c,
                                                                const Packs& d) const
    {
        const Pack scale = all(0.5) / hn::Abs(gas.soundSquared);
        const Pack pressure = pressureOf(gas, d);
        const Pack push = c * pushOf(gas, d);
        return {(pressure - push) * scale, (pressure + push) * scale};
    }

    /// sum += V d, where |J| takes the sound waves times `moduli`, and the rest times |u|.
    HWY_INLINE void addViscous(Packs& sum, Viscosity viscosity, const Gas& gas, Pack c,
                               const std::array<Pack, 2>& moduli, Pack fastest,
                               const Packs& d) const
    {
        const Pack share = all(viscosity.ofWave);
        const Pack flow = hn::Abs(gas.velocity[0]);
        addTo(sum, share * flow + all(viscosity.ofFastest) * fastest, d);
        if (viscosity.ofWave != 0) {
            const std::array<Pack, 2> strengths = soundStrengths(gas, c, d);
            const Pack backward = (moduli[0] - flow) * strengths[0];
            const Pack forward = (moduli[1] - flow) * strengths[1];
            addTo(sum, share, sound(gas, forward + backward, c * (forward - backward)));
        }
    }

    /// Harten and Hyman's entropy fix: |speed| is rounded off over the width of a fan.
    static HWY_INLINE Pack fixedModulus(Pack lower, Pack speed, Pack upper)
    {
        const Pack width = hn::Max(speed - lower, upper - speed);
        return hn::IfThenElse(hn::Abs(speed) < width,
                              (speed * speed + width * width) / (width + width), hn::Abs(speed));
    }

    double m_gamma;
};

NonlinearRows* newGasRows(int dimension, double gamma)
{
    if (dimension == 1) {
        return new GasRows<1>(gamma);
    }
    return dimension == 2 ? static_cast<NonlinearRows*>(new GasRows<2>(gamma))
                          : new GasRows<3>(gamma);
}

} // namespace
} // namespace fluxscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope {

HWY_EXPORT(newGasRows);

std::unique_ptr<const NonlinearRows> makeGasRows(int dimension, double gamma)
{
    return std::unique_ptr<const NonlinearRows>(HWY_DYNAMIC_DISPATCH(newGasRows)(dimension, gamma));
}

} // namespace fluxscope
#endif
