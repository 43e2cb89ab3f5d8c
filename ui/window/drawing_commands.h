#pragma once

#include "core/io/load.h"
#include "core/teaching/task_file.h"
#include "ui/teaching/recorder.h"

// The commands that draw. They need Qt, but no display. Each throws InputError.

namespace armscope::ui {

struct FigureRequest {
    LoadedRobot robot;
    std::string file;
    bool isBlack = false;
    /// Towards the viewer. By default, a side from which all is clear.
    std::optional<Vector3> direction;
    std::optional<std::pair<int, int>> size;
    std::optional<RecordedMotion> motion;
};

void saveFigure(const FigureRequest& request, const char* programName);
void saveHomework(const std::string& folder, std::span<const detail::KeyEntry> key, detail::TaskHelp help,
                  const char* programName);

} // namespace armscope::ui
