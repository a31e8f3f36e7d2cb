#pragma once

namespace fluxscope {

/// In bytes.
struct Caches {
    /// The level that a core has to itself, and the one that the cores share.
    double second = 0;
    double third = 0;
};

/// This machine's; a small laptop's where the system doesn't tell.
Caches machineCaches();

} // namespace fluxscope
