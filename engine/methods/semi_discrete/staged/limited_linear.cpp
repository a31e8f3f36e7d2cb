#include "engine/methods/semi_discrete/staged/limited_linear.h"

#include "engine/methods/boundaries.h"
#include "engine/methods/semi_discrete/flow_stepper.h"
#include "engine/methods/semi_discrete/staged/staged_stepper.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// The rows of a uniform equation, from its matrices.
class MatrixRows : public RowPhysics {
public:
    explicit MatrixRows(const Equation& equation)
        : m_variables(equation.variableCount()), m_scalar(equation.scalar())
    {
        for (int axis = 0; axis < equation.dimension(); ++axis) {
            m_axes.push_back({equation.jacobian(axis), equation.absoluteJacobian(axis),
                              equation.fastestSpeed(axis)});
        }
    }

    void meanFlux(int axis, std::span<const WeightedRun> points, int count, Run mean) const override
    {
        runKernels().clear(m_variables, count, mean);
        for (const WeightedRun& point : points) {
            addProduct(axis, point.weight, {}, point.q, count, mean);
        }
    }

    void addSplitProduct(int axis, Viscosity viscosity, ConstRun /*q*/, ConstRun mean,
                         ConstRun jump, int count, Run sum) const override
    {
        addProduct(axis, 1, {}, mean, count, sum);
        addProduct(axis, 0, viscosity, jump, count, sum);
    }

    void faceFlux(int axis, Viscosity viscosity, ConstRun lower, ConstRun upper, int count,
                  Run flux) const override
    {
        runKernels().clear(m_variables, count, flux);
        addProduct(axis, 0.5, {viscosity.ofWave / 2, viscosity.ofFastest / 2}, lower, count, flux);
        addProduct(axis, 0.5, {-viscosity.ofWave / 2, -viscosity.ofFastest / 2}, upper, count,
                   flux);
    }

    [[nodiscard]] Watch watched() const override
    {
        return {.count = m_variables,
                .storedCount = m_scalar == 0 ? m_variables : 0,
                .areAlike = true,
                .quietShare = m_variables > 1 ? 0.05 : 0};
    }

    void watch(ConstRun q, int count, Run watched) const override
    {
        for (int variable = 0; variable < m_variables; ++variable) {
            std::copy_n(q[(m_scalar + variable) % m_variables], count, watched[variable]);
        }
    }

private:
    struct Matrices {
        SmallMatrix jacobian;
        SmallMatrix modulus;
        double fastest;
    };

    /// sum += (share J + V) q
    void addProduct(int axis, double share, Viscosity viscosity, ConstRun q, int count,
                    Run sum) const
    {
        const auto& [jacobian, modulus, fastest] = m_axes[axis];
        for (int row = 0; row < m_variables; ++row) {
            for (int column = 0; column < m_variables; ++column) {
                const double weight = share * jacobian[row][column] +
                                      viscosity.ofWave * modulus[row][column] +
                                      (row == column ? viscosity.ofFastest * fastest : 0);
                const int length = weight == 0 ? 0 : count;
#pragma omp simd
                for (int i = 0; i < length; ++i) {
                    sum[row][i] += weight * q[column][i];
                }
            }
        }
    }

    int m_variables;
    int m_scalar;
    std::vector<Matrices> m_axes;
};

/// One variable in a velocity field, as a system (q, velocity) in which the velocity never changes.
class CarriedRows : public RowPhysics {
public:
    explicit CarriedRows(int dimension) : m_variables(1 + dimension) {}

    void meanFlux(int axis, std::span<const WeightedRun> points, int count, Run mean) const override
    {
        runKernels().clear(m_variables, count, mean);
        for (const WeightedRun& point : points) {
            const double* q = point.q[0];
            const double* a = point.q[1 + axis];
#pragma omp simd
            for (int i = 0; i < count; ++i) {
                mean.first[i] += point.weight * a[i] * q[i];
            }
        }
    }

    void addSplitProduct(int axis, Viscosity viscosity, ConstRun q, ConstRun mean, ConstRun jump,
                         int count, Run sum) const override
    {
        const double share = viscosity.ofWave + viscosity.ofFastest;
        const double* a = q[1 + axis];
        const double* damped = share == 0 ? mean[0] : jump[0];
#pragma omp simd
        for (int i = 0; i < count; ++i) {
            sum[0][i] += a[i] * mean[0][i] + share * std::abs(a[i]) * damped[i];
        }
    }

    void faceFlux(int axis, Viscosity viscosity, ConstRun lower, ConstRun upper, int count,
                  Run flux) const override
    {
        runKernels().clear(m_variables, count, flux);
        const double share = viscosity.ofWave + viscosity.ofFastest;
        for (int i = 0; i < count; ++i) {
            const double a = (lower[1 + axis][i] + upper[1 + axis][i]) / 2;
            flux[0][i] = (a * (lower[0][i] + upper[0][i]) -
                          share * std::abs(a) * (upper[0][i] - lower[0][i])) /
                         2;
        }
    }

    void watch(ConstRun q, int count, Run watched) const override
    {
        std::copy_n(q[0], count, watched[0]);
    }

private:
    int m_variables;
};

/// That system, as far as the boundaries need to know it.
class Carried : public Physics {
public:
    Carried(int dimension, const Arguments& /*arguments*/) : m_dimension(dimension) {}

    [[nodiscard]] std::vector<Variable> variables() const override
    {
        return std::vector<Variable>(1 + m_dimension);
    }
    [[nodiscard]] Waves waves(const Point& /*n*/, const Values& /*q*/) const override
    {
        return {{1, {1}, {1}}};
    }

private:
    int m_dimension;
};

class UniformLimitedStepper : public Stepper {
public:
    explicit UniformLimitedStepper(const Discretisation& d)
        : m_rows(d.equation), m_stepper(d, m_rows, true)
    {
    }

    void advance(State& state, double dt, int steps) override
    {
        m_stepper.advance(state, dt, steps);
    }
    std::vector<bool> limitedCells(const State& state, double dt) override
    {
        return m_stepper.limitedCells(state, dt);
    }

private:
    MatrixRows m_rows;
    StagedStepper m_stepper;
};

class CarriedLimitedStepper : public Stepper {
public:
    explicit CarriedLimitedStepper(const Discretisation& d)
        : m_own(d), m_system(systemOf(d)), m_rows(d.grid.dimension),
          m_stepper(m_system, m_rows, true), m_state(d.grid, 1 + d.grid.dimension)
    {
        const State velocity = velocityAtSites(d);
        for (int axis = 0; axis < d.grid.dimension; ++axis) {
            copyVariable(velocity, axis, m_state, 1 + axis);
        }
    }

    void advance(State& state, double dt, int steps) override
    {
        takeUp(state);
        m_stepper.advance(m_state, dt, steps);
        copyVariable(m_state, 0, state, 0);
        applyBoundaries(state, m_own);
    }

    std::vector<bool> limitedCells(const State& state, double dt) override
    {
        takeUp(state);
        return m_stepper.limitedCells(m_state, dt);
    }

private:
    static Discretisation systemOf(const Discretisation& d)
    {
        static const EquationType type{.name = "carried", .make = makePhysics<Carried>};
        return {{type, d.grid.dimension}, d.grid, d.scheme};
    }

    static void copyVariable(const State& from, int source, State& to, int target)
    {
        const Box sites = from.grid().allSites();
        for (std::int64_t row = 0; row < sites.rowCount(); ++row) {
            for (const int parity : {0, 1}) {
                const Index start = shifted(sites.rowStart(row), 0, parity);
                std::copy_n(&from(source, start), from.grid().cells[0] + 1 - parity,
                            &to(target, start));
            }
        }
    }

    void takeUp(const State& state)
    {
        copyVariable(state, 0, m_state, 0);
        applyBoundaries(m_state, m_system);
    }

    Discretisation m_own;
    Discretisation m_system;
    CarriedRows m_rows;
    StagedStepper m_stepper;
    State m_state;
};

} // namespace

std::unique_ptr<Stepper> makeLimitedLinearStepper(const Discretisation& discretisation)
{
    if (discretisation.equation.isUniform()) {
        return std::make_unique<UniformLimitedStepper>(discretisation);
    }
    return std::make_unique<CarriedLimitedStepper>(discretisation);
}

double limitedLinearBytes(const Discretisation& discretisation)
{
    const int own = discretisation.equation.variableCount();
    const int carried = 1 + discretisation.grid.dimension;
    return discretisation.equation.isUniform()
               ? StagedStepper::bytes(discretisation, own,
                                      MatrixRows(discretisation.equation).watched())
               : StagedStepper::bytes(discretisation, carried, Watch{}) +
                     2 * State::bytes(discretisation.grid, carried);
}

} // namespace fluxscope
