#pragma once

#include "core/model/input_error.h"
#include "ui/document/lesson_deck.h"

#include <QStringList>

namespace armscope::ui {

/// In the order of a course.
QStringList bundledLessonNames();

/// A lesson file or, where there is none of that name, a bundled lesson. Throws InputError.
Lesson loadLesson(const QString& fileOrName, Warnings& warnings);
Lesson loadBundledLesson(const QString& name);

} // namespace armscope::ui
