#pragma once

#include "engine/methods/discretisation.h"
#include "engine/model/state.h"
#include "engine/support/job.h"

#include <memory>

namespace fluxscope {

/// The scheme's own solution on a periodic grid after any number of steps: each Fourier mode is
/// multiplied by a power of its amplification matrix, found by squaring. No matrix is kept, so the
/// memory needed is that of two more states.
class Propagator {
public:
    Propagator(const Discretisation& discretisation, const State& start);
    ~Propagator();
    Propagator(const Propagator&) = delete;
    Propagator& operator=(const Propagator&) = delete;

    /// The boundaries are left to the caller.
    [[nodiscard]] State after(std::int64_t steps, const Job& job = {}) const;

private:
    struct Data;
    std::unique_ptr<const Data> m_data;
};

} // namespace fluxscope
