#pragma once

#include "engine/model/parameter.h"

#include <memory>

namespace fluxscope {

struct Discretisation;
struct Scheme;
struct Stencil;
class Stepper;

struct MethodTraits {
    /// As in scheme.method.
    std::string_view name;
    std::string_view label;
    /// A sentence for a student.
    std::string_view help;
    /// Besides the cells' averages.
    bool hasPointValues = false;
    bool hasSplit = false;
    /// It gives dq/dt, whatever the time step, and a Runge-Kutta method does the rest.
    bool hasIntegrator = false;
    /// By dimension.
    std::array<double, maxDimension> defaultCfl{0.2, 0.2, 0.1};
    /// A jump costs at most about this many steps, as the benchmark shows.
    int stepsPerJump = 40;
    /// Its own settings.
    std::vector<const Parameter*> parameters;
};

/// A way to advance an equation in time. A linear one need give nothing but its sweeps: its
/// stepper, its Fourier analysis and its jump are all made from those.
class Method : public MethodTraits {
public:
    explicit Method(MethodTraits traits) : MethodTraits(std::move(traits)) {}
    virtual ~Method() = default;
    Method(const Method&) = delete;
    Method& operator=(const Method&) = delete;

    /// What a scheme of this method is called, whatever its integrator and CFL number. By default
    /// the label, and the split if it has one: "Active Flux, upwind".
    [[nodiscard]] virtual std::string nameOf(const Scheme& scheme) const;

    /// Why it can't serve that equation on that grid, or nothing. By default it serves the linear
    /// equations. The functions below may take it that there is no objection.
    [[nodiscard]] virtual std::string objectionTo(const Discretisation& d) const;

    /// Whether a step is the same linear function of its neighbours in every cell. If not, it has
    /// no sweeps and no Fourier symbol, and must give its own stepper and CFL limit.
    [[nodiscard]] virtual bool hasSymbol(const Discretisation& /*d*/) const { return true; }

    /// A step applies them one after the other. With an integrator there is one.
    [[nodiscard]] virtual std::vector<Stencil> sweeps(const Discretisation& d, double dt) const;

    [[nodiscard]] virtual std::unique_ptr<Stepper> makeStepper(const Discretisation& d) const;
    /// That stepper's working memory.
    [[nodiscard]] virtual double stepperBytes(const Discretisation& d) const;

    [[nodiscard]] virtual double cflLimitWithoutSymbol(const Discretisation& d) const;
};

/// In the order in which they are offered. The first is the default. A test may add one before it
/// reads a case or starts a thread.
std::vector<const Method*>& methods();

} // namespace fluxscope
