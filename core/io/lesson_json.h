#pragma once

#include "core/model/input_error.h"
#include "core/view/lesson.h"

namespace armscope::detail {

inline constexpr std::string_view lessonFormatName = "armscope-lesson";

/// Whether the text says that it is a lesson, sound or not.
bool isLessonText(std::string_view text);

/// Every robot in the result compiles, and there is at least one scene. Throws InputError.
Lesson lessonFromJson(std::string_view text, Warnings& warnings);

/// Robots are written out, so that no later change to a bundled one alters the lesson.
std::string lessonToJson(const Lesson& lesson);

} // namespace armscope::detail
