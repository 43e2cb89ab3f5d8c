#pragma once

#include "core/model/robot.h"

namespace armscope::detail {

/// How much help a student gets while they work.
enum class TaskHelp { None, Checking, Hints };

/// An arm that one student has to find a table for.
struct HomeworkTask {
    std::string student;
    /// Rebuilt from the task's axes, so that it can be drawn. The file holds no table.
    Robot arm;
    TaskHelp help = TaskHelp::Hints;
    /// From the file's axes. It tells one week's task from the next.
    std::string code;

    /// The name of the robot that holds the student's table, by which a saved one is known again.
    std::string answerName() const { return "Answer of " + student; }

    std::string answerDescription() const { return "For homework task " + code; }
    /// A description that the student has changed counts as this task's.
    bool isAnsweredBy(const Robot& robot) const {
        return robot.name == answerName() && (robot.description == answerDescription() ||
                                              !robot.description.starts_with(HomeworkTask().answerDescription()));
    }
    bool operator==(const HomeworkTask&) const = default;
};

} // namespace armscope::detail
