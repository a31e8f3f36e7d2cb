#include "engine/support/platform_scratch.h"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <set>
#include <string_view>
#include <thread>

#include <semaphore.h>
#include <unistd.h>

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
/// A handler may do little more than post this, so a thread waits for it and does the rest.
sem_t endSemaphore;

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
    constexpr std::string_view message = "Interrupted.\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
    std::_Exit(130);
}

} // namespace

ScratchFolder::ScratchFolder(const fs::path& parent)
{
    std::string name = absolute(parent / ".fluxscope-XXXXXX").string();
    const std::unique_lock lock = postponeEnd();
    if (mkdtemp(name.data()) == nullptr) {
        throw std::system_error(errno, std::generic_category());
    }
    m_path = name;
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
    sem_init(&endSemaphore, 0, 0);
    std::thread([] {
        while (sem_wait(&endSemaphore) != 0) {
        }
        const std::unique_lock lock = postponeEnd();
        endIfRequested();
    }).detach();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        if (std::signal(number, SIG_IGN) != SIG_IGN) {
            std::signal(number, endCleanly);
        }
    }
}

void endCleanly(int /*signal*/)
{
    endRequested = true;
    sem_post(&endSemaphore);
}

std::unique_lock<std::mutex> postponeEnd()
{
    return std::unique_lock(scratchRegister().mutex);
}

} // namespace fluxscope
