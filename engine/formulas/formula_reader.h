#pragma once

#include "engine/formulas/scope.h"

namespace fluxscope {

/// Throws InputError for `key`, with the cause, if the text is no formula in these names.
Term readFormula(const std::string& key, std::string_view text, const Scope& scope);

} // namespace fluxscope
