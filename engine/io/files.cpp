#include "engine/io/files.h"

#include "engine/support/errors.h"
#include "engine/support/platform.h"
#include "engine/support/text.h"

#include <fmt/core.h>

#include <cerrno>
#include <random>

namespace fluxscope {
namespace {

namespace fs = std::filesystem;

std::string systemReason()
{
    return std::generic_category().message(errno != 0 ? errno : EIO);
}

[[noreturn]] void fail(const char* verb, const fs::path& path, const std::string& reason)
{
    throw FileError(fmt::format("Could not {} {}: {}.", verb, path.string(), reason));
}

void refuseFolder(const char* verb, const fs::path& path)
{
    if (std::error_code ignored; fs::is_directory(path, ignored)) {
        fail(verb, path, "it is a folder");
    }
}

/// A device or a pipe, which must be written in place.
bool isSpecial(const fs::path& path)
{
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

/// A file beside the target, removed unless it is renamed.
class Draft {
public:
    explicit Draft(const fs::path& target)
    {
        refuseFolder("write", target);
        // Through a link, the file that it points to is replaced, not the link.
        std::error_code error;
        m_target = fs::weakly_canonical(target, error);
        m_target = error ? target : m_target;
        m_path =
            m_target.parent_path() / fmt::format(".fluxscope-{:08x}.part", std::random_device()());
    }
    ~Draft()
    {
        std::error_code ignored;
        fs::remove(m_path, ignored);
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    [[nodiscard]] const fs::path& path() const { return m_path; }
    [[nodiscard]] const fs::path& target() const { return m_target; }

private:
    fs::path m_target;
    fs::path m_path;
};

void writeStream(const fs::path& path, const fs::path& shownPath,
                 const std::function<void(std::ostream&)>& write)
{
    errno = 0;
    std::ofstream stream(path, std::ios::binary);
    if (stream) {
        write(stream);
        stream.close();
    }
    if (!stream) {
        fail("write", shownPath, systemReason());
    }
}

} // namespace

std::ifstream openForReading(const fs::path& path)
{
    refuseFolder("read", path);
    errno = 0;
    std::ifstream stream(path, std::ios::binary);
    if (!stream) {
        fail("read", path, systemReason());
    }
    return stream;
}

void writeFile(const fs::path& path, const std::function<void(std::ostream&)>& write)
{
    if (isSpecial(path)) {
        writeStream(path, path, write);
        return;
    }
    const Draft draft(path);
    writeStream(draft.path(), path, write);
    if (!flushToDisk(draft.path())) {
        fail("write", path, systemReason());
    }
    std::error_code error;
    fs::rename(draft.path(), draft.target(), error);
    if (error) {
        fail("write", path, error.message());
    }
}

void requireWritable(const fs::path& path, double bytes)
{
    if (isSpecial(path)) {
        return;
    }
    const Draft draft(path);
    writeStream(draft.path(), path, [](std::ostream&) {});
    std::error_code error;
    const auto free = static_cast<double>(fs::space(draft.path(), error).available);
    if (!error && free < bytes) {
        fail("write", path,
             fmt::format("it needs {}, and the disk has {} free", describeBytes(bytes),
                         describeBytes(free)));
    }
}

} // namespace fluxscope
