#pragma once

#include "engine/runs/observer.h"

namespace fluxscope {

/// Takes down a run at its start, at its end, and perhaps at even intervals between.
class Recorder {
public:
    virtual ~Recorder() = default;

    [[nodiscard]] virtual std::optional<double> every() const = 0;
    virtual void add(const State& state, const Measurement& measurement) = 0;
    virtual void finish() = 0;
};

} // namespace fluxscope
