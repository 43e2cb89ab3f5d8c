#include "ui/teaching/bundled_lessons.h"

#include "core/io/lesson_json.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/io/text_file.h"
#include "ui/document/file_on_disk.h"

#include <QDir>

namespace armscope::ui {
namespace {

/// Each is named like "03-planar-rr.json", where the number gives the order.
QFileInfoList lessonFiles() { return QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name); }

} // namespace

QStringList bundledLessonNames() {
    QStringList names;
    for (const QFileInfo& file : lessonFiles()) names << file.baseName().section('-', 1);
    return names;
}

Lesson loadBundledLesson(const QString& name) {
    QFile file(lessonFiles().value(bundledLessonNames().indexOf(name)).filePath());
    if (file.fileName().isEmpty() || !file.open(QIODevice::ReadOnly))
        throw InputError(name.toStdString(), "there is no such file, and no bundled lesson of that name; there are: " +
                                                 bundledLessonNames().join(", ").toStdString());
    Warnings none;
    return detail::lessonFromJson(file.readAll().toStdString(), none);
}

Lesson loadLesson(const QString& fileOrName, Warnings& warnings) {
    if (!FileOnDisk{fileOrName}.exists()) return loadBundledLesson(fileOrName);
    Lesson lesson = atPlace(fileNameOf(fileOrName), [&] {
        return detail::lessonFromJson(readTextFile(pathOf(fileOrName), warnings), warnings);
    });
    // The view says so when a scene's mesh is missing.
    Warnings unshown;
    for (detail::Scene& scene : lesson.scenes)
        forEachRobot(scene, [&](Robot& robot) { detail::findMeshesFrom(robot, pathOf(fileOrName), unshown); });
    return lesson;
}

} // namespace armscope::ui
