#pragma once

#include "engine/methods/stencil_stepper.h"

#include <span>

namespace fluxscope {

/// A sum of taps, laid out for runs of sites along x in states of one shape.
class RunStencil {
public:
    /// `home` is the site that the taps were written for.
    RunStencil(const State& shape, std::span<const Tap> taps, const Index& home);

    /// result[i] = base[i] + factor * (the sum at the i-th site from `start`), for i < count.
    /// The result may be the base, but no part of the source.
    void apply(const State& source, const Index& start, int count, double factor,
               const double* base, double* result) const;

    struct Term {
        std::ptrdiff_t offset;
        double weight;
    };

private:
    std::vector<Term> m_terms;
};

/// A sweep with vector instructions and threads.
void vectorSweep(const StencilStage& stage);

} // namespace fluxscope
