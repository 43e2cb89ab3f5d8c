#pragma once

#include "core/io/load.h"

namespace armscope::detail {

/// One way to read the file that a student handed in.
struct AnswerReading {
    Robot robot;
    /// What the reader assumed or passed over. It is empty for a robot file, which leaves nothing open.
    Warnings warnings;
    /// Says which units were guessed from the size of the numbers. It is empty if the answer or the task gave them.
    std::string guess;
    /// Sentences on what else was left open, such as which of several tables is the answer.
    std::vector<std::string> doubts;
    /// The answer does not say which convention it uses, so the task's convention was taken.
    bool usesTaskConvention = false;
};

/// Returns the ways to read an answer to the task with this arm, the most trusted first. What a table does not state is
/// taken from the task. A reading with guessed units comes last. Throws InputError if the file cannot be read at all.
std::vector<AnswerReading> readingsOfAnswer(const std::filesystem::path& file, std::string_view text, const Robot& arm);

} // namespace armscope::detail
