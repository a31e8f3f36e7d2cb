#pragma once

#include "engine/cases/case_file.h"
#include "engine/support/job.h"

#include <QSize>

namespace fluxscope {

struct OffscreenRequest {
    std::filesystem::path path;
    QSize size;
    double time = 0;
    /// 0 for one PNG at that time; otherwise a movie with that many frames from 0 to it.
    int frames = 0;
    bool fieldsOnly = false;
};

struct OffscreenResult {
    bool blewUp = false;
    std::vector<std::string> notes;
};

/// Runs a case at full speed in a window that is never shown, and saves what that window draws.
/// Throws InputError or FileError.
OffscreenResult renderOffscreen(const LoadedCase& loaded, const OffscreenRequest& request,
                                const Job& job = {});

} // namespace fluxscope
