#include "engine/support/scratch_folder.h"

#include "engine/support/platform_files.h"
#include "engine/support/platform_signals.h"

#include <atomic>
#include <cstdlib>
#include <set>
#include <thread>

namespace fluxscope {
namespace {

namespace fs = std::filesystem;

struct ScratchRegister {
    std::mutex mutex;
    std::set<fs::path> folders;
};

/// Never destroyed, since a signal may come while the program exits.
ScratchRegister& scratchRegister()
{
    static auto* const instance = new ScratchRegister;
    return *instance;
}

std::atomic<bool> endRequested = false;

void removeScratch(const fs::path& folder)
{
    // Whoever writes there may add a file meanwhile, but none once the folder has gone.
    std::error_code error;
    for (int attempt = 0; attempt < 10 && (attempt == 0 || error); ++attempt) {
        fs::remove_all(folder, error);
    }
}

/// The caller holds the register's mutex.
void endIfRequested()
{
    if (!endRequested) {
        return;
    }
    for (const fs::path& folder : scratchRegister().folders) {
        removeScratch(folder);
    }
    printWithoutLock("Interrupted.\n");
    std::_Exit(130);
}

} // namespace

ScratchFolder::ScratchFolder(const fs::path& parent)
{
    const std::unique_lock lock = postponeEnd();
    m_path = makePrivateFolder(absolute(parent / ".fluxscope-"));
    scratchRegister().folders.insert(m_path);
}

ScratchFolder::~ScratchFolder()
{
    // Ctrl-C also ends the programs that write here, and their failure must not be reported.
    const std::unique_lock lock = postponeEnd();
    endIfRequested();
    removeScratch(m_path);
    scratchRegister().folders.erase(m_path);
}

void endCleanlyOnSignals()
{
    handleEndingSignals(endCleanly);
    std::thread([] {
        waitForHandler();
        const std::unique_lock lock = postponeEnd();
        endIfRequested();
    }).detach();
}

void endCleanly(int /*signal*/)
{
    endRequested = true;
    wakeFromHandler();
}

std::unique_lock<std::mutex> postponeEnd()
{
    return std::unique_lock(scratchRegister().mutex);
}

} // namespace fluxscope
