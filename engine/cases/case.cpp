#include "engine/cases/case.h"

#include "engine/cases/view_keys.h"
#include "engine/problem/validation.h"

namespace fluxscope {

void validate(const Case& setup)
{
    validateProblem(setup);
    validateView(setup.view, setup);
}

} // namespace fluxscope
