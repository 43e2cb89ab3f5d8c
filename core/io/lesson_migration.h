#pragma once

#include "core/io/json_members.h"
#include "core/view/page_settings.h"

namespace armscope::detail {

/// The settings that a scene's "controls" of format 1 stood for. Those were the first release's widgets by name, each
/// with a list's item from 0, a switch as 0 or 1, a slider's step or a field's value. Names that it did not know are
/// left unknown in `controls`. Throws InputError for a value that is no number.
PageSettings settingsFromControls(Members& controls, const Robot& robot);

} // namespace armscope::detail
