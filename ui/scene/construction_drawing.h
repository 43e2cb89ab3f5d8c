#pragma once

#include "core/derivation/construction.h"
#include "ui/scene/sketch.h"

namespace armscope::ui {

void drawConstruction(Sketch& sketch, const detail::Construction& construction);

} // namespace armscope::ui
