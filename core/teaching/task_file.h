#pragma once

#include "core/model/input_error.h"
#include "core/view/homework_task.h"

#include <filesystem>
#include <span>

// The files of a homework: a task for each student, and the lecturer's key. The readers throw InputError.

namespace armscope::detail {

bool isTaskText(std::string_view text);
/// The arm goes in as its joint axes and its tool pose, with no name and no table.
std::string taskToJson(const HomeworkTask& task);
HomeworkTask taskFromJson(std::string_view text);

struct KeyEntry {
    std::string student;
    /// What the names of the student's files start with.
    std::string fileStem;
    /// A right table.
    Robot arm;

    bool operator==(const KeyEntry&) const = default;
};

std::string keyToJson(std::span<const KeyEntry> key);
std::vector<KeyEntry> keyFromJson(std::string_view text);
/// Refuses a file whose encoding has to be guessed, since a misread name would cost a student the mark.
std::vector<KeyEntry> loadKey(const std::filesystem::path& file);

} // namespace armscope::detail
