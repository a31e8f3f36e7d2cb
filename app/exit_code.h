#pragma once

#include "engine/support/errors.h"

#include <iostream>

namespace fluxscope {

enum class ExitCode { Done = 0, FileProblem = 1, BadInput = 2, BlewUp = 3, Interrupted = 130 };

/// Runs a program's body, and turns what it throws into a message and an exit code.
template <typename Body>
int exitCodeOf(Body&& body) noexcept
{
    const auto report = [](const std::exception& error, ExitCode code) {
        std::cerr << "Error: " << error.what() << '\n';
        return static_cast<int>(code);
    };
    try {
        const ExitCode code = body();
        if (!std::cout.flush()) {
            throw FileError("Could not write to the standard output.");
        }
        return static_cast<int>(code);
    } catch (const InputError& error) {
        return report(error, ExitCode::BadInput);
    } catch (const Cancelled&) {
        std::cerr << "Interrupted before the first step.\n";
        return static_cast<int>(ExitCode::Interrupted);
    } catch (const std::exception& error) {
        return report(error, ExitCode::FileProblem);
    }
}

} // namespace fluxscope
