#pragma once

#include "core/base/effort.h"
#include "core/frames/check.h"
#include "core/teaching/task_file.h"

#include <filesystem>

namespace armscope::detail {

/// One line of the mark sheet.
struct Mark {
    /// Empty for a file that belongs to nobody in the key.
    std::string student;
    /// From the folder. Empty for a student who handed in nothing.
    std::string file;
    /// None if there is no table to mark.
    std::optional<double> score;
    std::optional<std::size_t> firstWrongRow;
    Slip slip = Slip::None;
    /// To hand back, or why there is no score.
    std::string feedback;
    /// Why the lecturer should look at this file. It is empty if the mark rests on no guess.
    std::string review;
};

/// Marks every file in the folder and below it, in the order of the key. A file belongs to the student whose name is in
/// its path, or else in its robot's name. The homework's own files and `markSheet` are passed over. Throws InputError
/// if the folder cannot be read, and Cancelled.
std::vector<Mark> markFolder(const std::filesystem::path& folder, std::span<const KeyEntry> key,
                             const std::filesystem::path& markSheet, const Effort& effort = {});

/// No cell can be taken for a formula by a spreadsheet.
std::string marksToCsv(std::span<const Mark> marks);

/// How many were marked and how many not, with the mean score.
std::string summaryOf(std::span<const Mark> marks);

} // namespace armscope::detail
