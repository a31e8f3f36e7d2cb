#pragma once

#include "engine/support/names.h"

#include <string>

namespace fluxscope {

enum class Method { SemiDiscrete, Classical, FiniteVolume };

inline constexpr Names<Method, 3> methodNames{{
    {Method::SemiDiscrete, "semi-discrete", "Semi-discrete AF"},
    {Method::Classical, "classical", "Classical AF"},
    {Method::FiniteVolume, "finite-volume", "Finite volume"},
}};

/// The value is the order, which is also the number of stages.
enum class Integrator { Euler = 1, Rk2, Rk3, Rk4 };

inline constexpr Names<Integrator, 4> integratorNames{{
    {Integrator::Euler, "euler", "Euler"},
    {Integrator::Rk2, "rk2", "RK2"},
    {Integrator::Rk3, "rk3", "RK3"},
    {Integrator::Rk4, "rk4", "RK4"},
}};

/// J± = (J ± V)/2, with the viscosity V = (1 - blend) |J| + blend (fastest speed) I,
/// or V = 0 for the central split.
struct Split {
    bool isCentral = false;
    double blend = 0;

    static constexpr Split upwind() { return {false, 0}; }
    static constexpr Split rusanov() { return {false, 1}; }
    static constexpr Split central() { return {true, 0}; }

    [[nodiscard]] constexpr bool isBlend() const { return blend != 0 && blend != 1; }

    /// "Upwind", or "Blend 0.25"
    [[nodiscard]] std::string label() const;

    bool operator==(const Split&) const = default;
};

inline constexpr Names<Split, 3> splitNames{{
    {Split::upwind(), "upwind", "Upwind"},
    {Split::rusanov(), "rusanov", "Rusanov"},
    {Split::central(), "central", "Central"},
}};

struct Scheme {
    Method method = Method::SemiDiscrete;
    Split split;
    Integrator integrator = Integrator::Rk3;
    double cfl = 0.2;

    /// The classical method has neither a split nor an integrator.
    [[nodiscard]] bool isMethodOfLines() const { return method != Method::Classical; }
    [[nodiscard]] bool hasPointValues() const { return method != Method::FiniteVolume; }
    [[nodiscard]] int stageCount() const
    {
        return isMethodOfLines() ? static_cast<int>(integrator) : 1;
    }

    /// "Semi-discrete AF, Upwind, RK3, CFL 0.2"
    [[nodiscard]] std::string describe() const;

    bool operator==(const Scheme&) const = default;
};

} // namespace fluxscope
