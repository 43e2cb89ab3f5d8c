#pragma once

#include "core/io/json_members.h"
#include "core/view/page_settings.h"

// A scene's "settings": an object for each page, with its settings by name.
namespace armscope::detail {

/// Only what differs from the defaults.
Json settingsJson(const PageSettings& settings);

/// Sets those that are given. Throws InputError.
void readSettings(Members pages, PageSettings& settings);

} // namespace armscope::detail
