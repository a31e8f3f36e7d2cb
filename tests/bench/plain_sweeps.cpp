#include "tests/bench/plain_sweeps.h"

#include <array>
#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/plain_sweeps.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#undef INLINED
#define INLINED __attribute__((always_inline))

// Before a loop whose rounds don't depend on each other.
#undef INDEPENDENT
#if defined(__clang__)
#define INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

HWY_BEFORE_NAMESPACE();
namespace fluxscope::bench::HWY_NAMESPACE {
namespace {

/// Calls body(0) ... body(Count - 1) with compile-time constants.
template <int Count, typename Body>
HWY_INLINE void unrolled(Body&& body)
{
    if constexpr (Count > 0) {
        unrolled<Count - 1>(body);
        body(std::integral_constant<int, Count - 1>());
    }
}

/// Each variable has a slab for each lattice, with a ghost cell all round. A site is counted in
/// half cells from its cell's centre, and a lattice has bit a set where that count is odd.
template <int Dim>
struct Sweeps {
    using Site = std::array<int, 3>;
    static constexpr long cells = Dim == 2 ? 1024 : 100;
    static constexpr long row = cells + 4;
    static constexpr long plane = row * (cells + 2);
    static constexpr long slab = (Dim == 2 ? plane : plane * (cells + 2)) + 24;
    static constexpr long rows = Dim == 2 ? cells : cells * cells;
    static constexpr int p = Dim;

    static constexpr long start(long n)
    {
        return Dim == 2 ? (n + 1) * row + 1 : (n / cells + 1) * plane + (n % cells + 1) * row + 1;
    }

    static constexpr long slabOf(int lattice, int variable)
    {
        return (lattice * (Dim + 1) + variable) * slab;
    }

    static HWY_INLINE double value(const double* q, const double* centres, int variable, Site site)
    {
        const int lattice = (site[0] & 1) | (site[1] & 1) << 1 | (site[2] & 1) << 2;
        return (lattice == 0 ? centres : q)[slabOf(lattice, variable) + (site[0] >> 1) +
                                            (site[1] >> 1) * row + (site[2] >> 1) * plane];
    }

    /// Simpson's sum in whole numbers about a site, along all axes but `Skipped`, without a centre.
    template <int Skipped, int Axis = Dim - 1>
    static HWY_INLINE double simpson(const double* q, int variable, Site site)
    {
        if constexpr (Axis < 0) {
            return (site[0] | site[1] | site[2]) == 0 ? -0.0 : value(q, q, variable, site);
        } else if constexpr (Axis == Skipped) {
            return simpson<Skipped, Axis - 1>(q, variable, site);
        } else {
            const auto at = [&](int k) INLINED {
                site[Axis] = k;
                return simpson<Skipped, Axis - 1>(q, variable, site);
            };
            return at(-1) + at(1) + 4 * at(0);
        }
    }

    static void findCentres(const double* __restrict q, double* __restrict centres, long first)
    {
        unrolled<Dim + 1>([&](auto variable) INLINED {
            INDEPENDENT
            for (long i = first; i < first + cells; ++i) {
                centres[slabOf(0, variable) + i] =
                    ((Dim == 2 ? 36 : 216) * q[slabOf(0, variable) + i] -
                     simpson<-1>(q + i, variable, {})) /
                    (Dim == 2 ? 16 : 64);
            }
        });
    }

    /// What an axis gives to the rates of its velocity and of the pressure.
    template <int Lattice, int Axis>
    static HWY_INLINE std::pair<double, double> rates(const double* q, const double* centres)
    {
        const auto site = [](int k) INLINED {
            Site moved{Lattice & 1, Lattice >> 1 & 1, Lattice >> 2};
            moved[Axis] += k;
            return moved;
        };
        const auto at = [&](int variable, int k)
                            INLINED { return value(q, centres, variable, site(k)); };
        if constexpr (Lattice == 0) {
            const auto jump = [&](int variable) INLINED {
                return (simpson<Axis>(q, variable, site(1)) -
                        simpson<Axis>(q, variable, site(-1))) *
                       (Dim == 2 ? 1.0 / 6 : 1.0 / 36);
            };
            return {jump(p), jump(Axis)};
        } else if constexpr ((Lattice >> Axis & 1) == 0) {
            return {at(p, 1) - at(p, -1), at(Axis, 1) - at(Axis, -1)};
        } else {
            const double rising = 1.5 * (at(p, 0) + at(Axis, 0)) - 2 * (at(p, -1) + at(Axis, -1)) +
                                  0.5 * (at(p, -2) + at(Axis, -2));
            const double falling = 1.5 * (at(p, 0) - at(Axis, 0)) - 2 * (at(p, 1) - at(Axis, 1)) +
                                   0.5 * (at(p, 2) - at(Axis, 2));
            return {rising - falling, rising + falling};
        }
    }

    static void advance(const double* __restrict q, const double* __restrict centres,
                        const double* base, double* result, double factor, long first)
    {
        unrolled<1 << Dim>([&](auto lattice) INLINED {
            INDEPENDENT
            for (long i = first; i < first + cells; ++i) {
                std::array<double, Dim + 1> rate{};
                unrolled<Dim>([&](auto axis) INLINED {
                    const auto [ofVelocity, ofPressure] = rates<lattice, axis>(q + i, centres + i);
                    rate[axis] = ofVelocity;
                    rate[p] = axis == 0 ? ofPressure : rate[p] + ofPressure;
                });
                unrolled<Dim + 1>([&](auto variable) INLINED {
                    const long at = slabOf(lattice, variable) + i;
                    result[at] = base[at] - factor * rate[variable];
                });
            }
        });
    }

    static void step(std::vector<std::vector<double>>& arrays)
    {
        for (std::size_t n = arrays.size(); n < 4; ++n) {
            std::vector<double>& values = arrays.emplace_back(slabOf(n < 3 ? 1 << Dim : 1, 0));
            for (std::size_t i = 0; i < values.size(); ++i) {
                values[i] = std::sin(0.01 * static_cast<double>(i));
            }
        }
        // The centres are found one plane ahead, while it is in the cache.
        constexpr long lag = rows / cells;
        for (int stage = 0; stage < 3; ++stage) {
            for (long n = 0; n < rows + lag; ++n) {
                if (n < rows) {
                    findCentres(arrays[stage].data(), arrays[3].data(), start(n));
                }
                if (n >= lag) {
                    advance(arrays[stage].data(), arrays[3].data(), arrays[0].data(),
                            arrays[(stage + 1) % 3].data(), 0.1 / (3 - stage), start(n - lag));
                }
            }
        }
    }
};

void stepPlainly(int dimension, std::vector<std::vector<double>>& arrays)
{
    (dimension == 2 ? Sweeps<2>::step : Sweeps<3>::step)(arrays);
}

} // namespace
} // namespace fluxscope::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope::bench {

HWY_EXPORT(stepPlainly);

PlainSweeps::PlainSweeps(int dimension) : m_dimension(dimension) {}

void PlainSweeps::step()
{
    HWY_DYNAMIC_DISPATCH(stepPlainly)(m_dimension, m_arrays);
}

} // namespace fluxscope::bench
#endif
