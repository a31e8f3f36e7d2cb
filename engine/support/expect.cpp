#include "engine/support/expect.h"

#include <fmt/core.h>

#include <filesystem>

namespace fluxscope {

BrokenContract::BrokenContract(const char* contract, const std::source_location& where)
    : std::logic_error(fmt::format(
          "Fluxscope has a fault of its own. {}, line {}, expects that {}.",
          std::filesystem::path(where.file_name()).filename().string(), where.line(), contract))
{
}

} // namespace fluxscope
