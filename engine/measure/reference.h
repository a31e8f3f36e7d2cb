#pragma once

#include "engine/model/state.h"
#include "engine/support/job.h"

#include <memory>
#include <span>
#include <vector>

namespace fluxscope {

LatticeValues latticeValues(const State& state, Lattice lattice);

/// The solution that errors are measured against, on one lattice of one grid.
/// Several threads may evaluate it at once.
class Reference {
public:
    explicit Reference(Lattice lattice) : m_lattice(lattice) {}
    virtual ~Reference() = default;

    [[nodiscard]] Lattice lattice() const { return m_lattice; }
    [[nodiscard]] virtual LatticeValues at(double time, const Job& job) const = 0;
    /// At any points, to the accuracy of a picture.
    [[nodiscard]] virtual LatticeValues along(std::span<const Point> points, double time) const = 0;

private:
    Lattice m_lattice;
};

/// The same state at all times. It keeps one lattice of it, and so knows no points between.
class SteadyReference : public Reference {
public:
    SteadyReference(const State& state, Lattice lattice)
        : Reference(lattice), m_values(latticeValues(state, lattice))
    {
    }

    [[nodiscard]] LatticeValues at(double /*time*/, const Job& /*job*/) const override
    {
        return m_values;
    }
    [[nodiscard]] LatticeValues along(std::span<const Point> /*points*/,
                                      double /*time*/) const override
    {
        return {};
    }

private:
    LatticeValues m_values;
};

} // namespace fluxscope
