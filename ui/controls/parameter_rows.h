#pragma once

#include "ui/controller/binder.h"

namespace fluxscope {

/// Adds the controls of an equation's or a method's own parameter. They are named by its key, as
/// "sound_speed" or "velocityX", and are there while `applies` holds.
void addParameterRow(Section* section, const Binder& bind, const Parameter& parameter,
                     const Property<Arguments>& arguments,
                     const std::function<bool(const Case&)>& applies);

} // namespace fluxscope
