#pragma once

#include "engine/cases/view.h"
#include "engine/problem/computation.h"

namespace fluxscope {

/// The newest version of the case-file format.
inline constexpr int caseFormat = 1;

/// How a computation is shown.
struct Presentation {
    std::string title;
    std::string description;
    View view;

    bool operator==(const Presentation&) const = default;
};

/// An experiment, the same whether it comes from a file, the command line or the controls. The
/// numerics lie in the folders below this one, and so see only its computation.
struct Case : Computation, Presentation {
    bool operator==(const Case&) const = default;
};

/// Both parts, as validateProblem does.
void validate(const Case& setup);

} // namespace fluxscope
