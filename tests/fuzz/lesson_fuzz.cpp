#include "engine/cases/lesson.h"
#include "engine/io/text_file.h"
#include "tests/fuzz/fuzzing.h"

using namespace fluxscope;

namespace {

void readLesson(const std::string& bytes)
{
    for (const LessonStep& step : parseLesson(decodeText(bytes), "fuzz").steps) {
        fuzz::requireRoundTrip(step.start.setup);
    }
}

} // namespace

FUZZ_WITH(readLesson)
