#pragma once

#include "engine/cases/case.h"
#include "engine/fourier/modes.h"

namespace fluxscope {

/// What the analysis says that a launched mode will do.
struct Prediction {
    int panel = 0;
    /// It holds only while the panel has this discretisation.
    Discretisation discretisation;
    Mode mode;

    [[nodiscard]] double energyRatioAt(double time) const;
};

struct Launch {
    Case setup;
    Prediction prediction;
};

/// A periodic case that starts with one eigenmode of a panel's scheme: the one like `mode`, at the
/// wave vector nearest to `beta` that fits the panel's grid. All panels get that grid and start.
Launch launchMode(const Case& setup, int panel, const Beta& beta, const Mode& mode);

} // namespace fluxscope
