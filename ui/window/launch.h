#pragma once

#include "core/io/load.h"
#include "core/view/homework_task.h"

namespace armscope::ui {

struct Launch {
    LoadedRobot robot;
    /// Empty for the one that was open last.
    std::string tab;
    std::optional<std::pair<int, int>> size;
    /// A file to save the window's picture in, before closing it.
    std::string screenshot;
    /// A file or a bundled lesson's name, and its scene from 1.
    std::string lesson;
    std::size_t scene = 1;
    bool presents = false;
    /// "light" or "dark". Empty for the one that was chosen last.
    std::string theme;
    std::optional<detail::HomeworkTask> task;
    std::string taskFile;
};

/// Shows the window until it is closed. Throws InputError for an unknown tab, a bad lesson or a picture that cannot be
/// saved. Without a display, it explains and ends the process with status 2.
void runApplication(const Launch& launch, const char* programName, const char* version);

} // namespace armscope::ui
