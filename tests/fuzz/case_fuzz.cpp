#include "engine/live/experiment.h"
#include "tests/fuzz/fuzzing.h"

using namespace fluxscope;

namespace {

/// What is accepted must also run. It is made small first, so that the fuzzer stays quick.
void readAndRun(const std::string& bytes)
{
    Case setup = parseCase(bytes, "fuzz").setup;
    fuzz::requireRoundTrip(setup);

    for (int& cells : setup.grid.cells) {
        cells = std::min(cells, 2);
    }
    setup.compare.clear();
    setup.initial.file.clear();
    if (setup.referenceKind() == ReferenceKind::Spectral) {
        setup.reference.kind = ReferenceKind::Initial;
    }
    Experiment experiment(setup);
    if (setup.grid.dimension < 3) {
        experiment.advanceTo(experiment.timeAfter(1));
    }
    experiment.snapshot();
}

} // namespace

FUZZ_WITH(readAndRun)
