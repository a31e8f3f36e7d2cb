#include "engine/cases/lesson.h"
#include "tests/fuzz/fuzzing.h"

using namespace fluxscope;

namespace {

void readLesson(const std::string& bytes)
{
    for (const LessonStep& step : parseLesson(bytes, "fuzz").steps) {
        fuzz::requireRoundTrip(step.start.setup);
    }
}

} // namespace

FUZZ_WITH(readLesson)
