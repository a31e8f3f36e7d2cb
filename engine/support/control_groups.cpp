#include "engine/support/control_groups.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <sstream>
#include <string>

namespace fluxscope {
namespace {

namespace fs = std::filesystem;

/// What one version of Linux's control groups calls things.
struct GroupVersion {
    const char* fileSystem;
    /// In /proc/self/cgroup and the mount's options. Version 2 has one tree, and names none.
    const char* controller;
    const char* limitFile;
    /// The entries of memory.stat that, unlike the cache of files, can't be taken back.
    std::array<const char*, 2> held;
};

constexpr std::array<GroupVersion, 2> groupVersions{{
    {"cgroup", "memory", "memory.limit_in_bytes", {"total_rss", "total_shmem"}},
    {"cgroup2", "", "memory.max", {"anon", "shmem"}},
}};

/// The number that follows the word `label` in a text file, or its first word without a label.
std::optional<double> numberIn(const fs::path& path, const std::string& label = {})
{
    std::ifstream file(path);
    std::string word;
    while (!label.empty() && file >> word && word != label) {
    }
    double number = 0;
    return file >> number ? std::optional(number) : std::nullopt;
}

bool listHas(const std::string& commaSeparated, const std::string& item)
{
    return ("," + commaSeparated + ",").find("," + item + ",") != std::string::npos;
}

/// From the lines NUMBER:CONTROLLERS:GROUP.
std::optional<fs::path> ownGroup(const fs::path& root, const GroupVersion& version)
{
    std::ifstream file(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string group;
    while (std::getline(file, number, ':') && std::getline(file, controllers, ':') &&
           std::getline(file, group)) {
        if (listHas(controllers, version.controller)) {
            return group;
        }
    }
    return std::nullopt;
}

double leftInGroup(const fs::path& folder, const GroupVersion& version)
{
    // Version 1 also tells the least limit of the groups above, which a container can't see.
    const fs::path statistics = folder / "memory.stat";
    double left = std::min(numberIn(folder / version.limitFile).value_or(HUGE_VAL),
                           numberIn(statistics, "hierarchical_memory_limit").value_or(HUGE_VAL));
    for (const char* entry : version.held) {
        left -= numberIn(statistics, entry).value_or(0);
    }
    return std::max(left, 0.0);
}

/// From the lines ID PARENT DEVICE TOP-GROUP FOLDER ... - FILE-SYSTEM SOURCE OPTIONS.
double leftInGroups(const fs::path& root, const fs::path& group, const GroupVersion& version)
{
    double left = HUGE_VAL;
    std::ifstream mounts(root / "proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        std::istringstream words(line);
        std::string word;
        std::string top;
        std::string mountPoint;
        std::string fileSystem;
        std::string options;
        words >> word >> word >> word >> top >> mountPoint;
        while (words >> word && word != "-") {
        }
        words >> fileSystem >> word >> options;
        const fs::path below = group.lexically_relative(top);
        if (fileSystem != version.fileSystem || below.empty() || *below.begin() == ".." ||
            (*version.controller != '\0' && !listHas(options, version.controller))) {
            continue;
        }
        fs::path folder = root / fs::path(mountPoint).relative_path();
        left = std::min(left, leftInGroup(folder, version));
        for (const fs::path& name : below) {
            folder /= name;
            left = std::min(left, leftInGroup(folder, version));
        }
    }
    return left;
}

} // namespace

std::optional<double> availableMemoryUnder(const fs::path& root)
{
    double left = 1024 * numberIn(root / "proc/meminfo", "MemAvailable:").value_or(HUGE_VAL);
    for (const GroupVersion& version : groupVersions) {
        if (const std::optional<fs::path> group = ownGroup(root, version)) {
            left = std::min(left, leftInGroups(root, *group, version));
        }
    }
    return std::isfinite(left) ? std::optional(left) : std::nullopt;
}

} // namespace fluxscope
