#pragma once

#include "engine/support/errors.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace fluxscope {

inline void addOverrideOption(CLI::App& command, std::vector<std::string>& overrides)
{
    command.add_option("--set", overrides, "Change a key of the case; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

/// False if --help or --version has been answered. Throws InputError for wrong arguments.
inline bool parseArguments(CLI::App& app, int argc, const char* const* argv)
{
    app.set_version_flag("--version", app.get_name() + " " FLUXSCOPE_VERSION);
    try {
        app.parse(argc, argv);
        return true;
    } catch (const CLI::Success& answered) {
        app.exit(answered);
        return false;
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + ". See " + app.get_name() + " --help.");
    }
}

} // namespace fluxscope
