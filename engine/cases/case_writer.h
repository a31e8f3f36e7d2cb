#pragma once

#include "engine/cases/case.h"

namespace fluxscope {

/// A case file that parseCase reads back as the same case. A state file's path is written relative
/// to `folder`, if one is given. Without `forWindow`, the comparisons and the view are left out.
std::string writeCase(const Case& setup, const std::filesystem::path& folder = {},
                      bool forWindow = true);

} // namespace fluxscope
