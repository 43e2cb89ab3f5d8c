#pragma once

#include "ui/document/document.h"
#include "ui/widgets/row_list.h"

namespace armscope::ui {

/// What to call the pinned arm and then the open one, each in its colour: their names, or else "before" and "after".
std::array<RowList::Entry, 2> comparedArmNames(const Document& document);

} // namespace armscope::ui
