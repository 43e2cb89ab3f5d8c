#pragma once

#include "core/frames/exercise.h"
#include "core/teaching/task_file.h"

#include <filesystem>
#include <functional>

// Setting a homework for a class. Each function throws InputError.

namespace armscope::detail {

inline constexpr std::string_view keyFileName = "key.json";
inline constexpr std::string_view taskFileEnding = "-task.json";
inline constexpr std::string_view sheetFileEnding = "-sheet.pdf";

/// Gives each student an arm that no other has, for as long as the difficulty has new ones. The seed is kept nowhere.
std::vector<KeyEntry> assignArms(std::span<const std::string> students, Difficulty difficulty, std::uint32_t seed);
/// One arm for all.
std::vector<KeyEntry> assignArm(std::span<const std::string> students, const Robot& arm);

/// Gives the bytes of a student's PDF sheet. It may throw Cancelled.
using SheetMaker = std::function<std::string(const HomeworkTask&)>;

/// Saves the key, and then a task and a sheet for each student. It refuses a folder that has a key already, since the
/// arms that were handed out could not be marked without that.
void saveAssignment(const std::filesystem::path& folder, std::span<const KeyEntry> key, TaskHelp help,
                    const SheetMaker& makeSheet);

} // namespace armscope::detail
