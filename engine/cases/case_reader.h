#pragma once

#include "engine/cases/case_file.h"
#include "engine/cases/settings.h"

namespace fluxscope {

/// Gives each key of a case file its meaning. Ranges and combinations are left to validate().
LoadedCase readCase(const SettingsDocument& document, bool forWindow,
                    const std::filesystem::path& folder);

/// Refuses a format that this version doesn't know.
void checkFormat(const std::optional<Setting>& format);

/// The [view] table, with the defaults that suit the rest of the case.
View readView(SettingsTable table, const Case& setup);

} // namespace fluxscope
