#pragma once

namespace fluxscope {

/// For a short-lived program: its first megabytes of heap are large pages, and what it frees is
/// kept for its next allocation. Otherwise a fifth of a small run goes on mapping fresh pages.
void prepareHeap();

} // namespace fluxscope
