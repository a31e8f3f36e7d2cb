#pragma once

#include "engine/formulas/number.h"
#include "engine/support/errors.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <limits>
#include <sstream>

namespace fluxscope {

inline void addOverrideOption(CLI::App& command, std::vector<std::string>& overrides)
{
    command.add_option("--set", overrides, "Change a key of the case; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

/// Makes an option read decimal numbers and constant formulas, as case files do. By itself, CLI11
/// takes 050 for octal. It comes before any check of the value.
template <typename Number>
CLI::Option* readAs(CLI::Option* option)
{
    return option->transform([name = option->get_name()](const std::string& text) {
        std::ostringstream plain;
        plain.precision(std::numeric_limits<double>::max_digits10);
        plain << (std::is_integral_v<Number> ? readWholeNumber(name, text)
                                             : readNumber(name, text));
        return plain.str();
    });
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
