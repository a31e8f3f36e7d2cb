#include "engine/io/npy.h"
#include "tests/fuzz/fuzzing.h"

#include <sstream>

using namespace fluxscope;

namespace {

/// For acoustics on 2 x 1 cells.
void readState(const std::string& bytes)
{
    std::istringstream stream(bytes);
    readNpy(stream, Grid{2, {2, 1, 1}}, 3);
}

} // namespace

FUZZ_WITH(readState)
