#pragma once

#include "engine/cases/case_file.h"
#include "engine/cases/case_writer.h"
#include "engine/io/data_source.h"
#include "engine/support/errors.h"

#include <cstdint>
#include <string>

/// libFuzzer's entry point. A reader may refuse its input with a message; all else is a finding.
#define FUZZ_WITH(read)                                                                            \
    extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)              \
    {                                                                                              \
        try {                                                                                      \
            read(std::string(data, data + size));                                                  \
        } catch (const fluxscope::InputError&) {                                                   \
        } catch (const fluxscope::FileError&) {                                                    \
        }                                                                                          \
        return 0;                                                                                  \
    }

namespace fluxscope::fuzz {

/// Whatever was accepted must survive saving and loading.
inline void requireRoundTrip(Case setup)
{
    // Saved with no folder, a case names its data by the whole path.
    if (std::filesystem::path& data = setup.initial.file; !data.empty() && data != builtInPhoto) {
        data = absolute(data);
    }
    const std::string text = writeCase(setup);
    try {
        if (parseCase(text, "saved").setup != setup) {
            throw std::logic_error("This case changes when it is saved:\n" + text);
        }
    } catch (const InputError& error) {
        throw std::logic_error(std::string(error.what()) + "\nThis saved case is refused:\n" +
                               text);
    }
}

} // namespace fluxscope::fuzz
