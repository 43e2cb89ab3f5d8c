#pragma once

#include "core/io/load.h"

namespace armscope::ui {

struct Launch {
    LoadedRobot robot;
    /// Empty for the one that was open last.
    std::string tab;
    std::optional<std::pair<int, int>> size;
    /// A file to save the window's picture in, before closing it.
    std::string screenshot;
};

/// Shows the window until it is closed. Throws InputError for an unknown tab or a picture that cannot be saved.
/// Without a display, it explains and ends the process with status 2.
void runApplication(const Launch& launch, const char* programName, const char* version);

} // namespace armscope::ui
