#include "ui/document/robot_file.h"

#include "core/io/mesh/mesh_paths.h"
#include "core/io/robot_json.h"
#include "core/model/limits.h"
#include "core/view/arm_state.h"

#include <QFileInfo>

#include <utility>

namespace armscope::ui {

void RobotFile::noteOpening(const LoadedRobot& loaded) {
    m_savedRobot = loaded.robot;
    m_conversions.clear();
    m_file = FileOnDisk::at(textOfPath(loaded.file));
    m_sourcePath = loaded.kind == SourceKind::Json ? QString() : std::exchange(m_file, {}).path;
    m_areEditsInLesson = false;
    emit changed();
}

void RobotFile::noteRecovery(const FileOnDisk& file, const QString& sourcePath) {
    m_sourcePath = sourcePath;
    m_savedRobot.reset();
    m_conversions.clear();
    m_file = file;
    emit changed();
}

void RobotFile::save(const QString& path) {
    Robot saved = m_robot;
    detail::nameMeshesFrom(saved, pathOf(path));
    const QByteArray bytes = QByteArray::fromStdString(robotToJson(saved));
    if (std::size_t(bytes.size()) > limits::fileBytes)
        throw InputError(fileNameOf(path), "the file would be larger than the limit of 16 MiB");
    requireOtherThanSource(path);
    saveBytes(path, bytes);
    m_savedRobot = m_robot;
    m_conversions.clear();
    m_file = FileOnDisk::at(path);
    m_areEditsInLesson = false;
    emit changed();
}

void RobotFile::markSavedInLesson(const Robot& robot) {
    if (!path().isEmpty()) return;
    m_savedRobot = robot;
    m_conversions.clear();
    emit changed();
}

void RobotFile::leaveEditsToLesson(bool doesLessonTakeThem) {
    const bool areInLesson = doesLessonTakeThem && path().isEmpty();
    if (std::exchange(m_areEditsInLesson, areInLesson) != areInLesson) emit changed();
}

void RobotFile::requireOtherThanSource(const QString& path) const {
    std::error_code missing;
    if (std::filesystem::equivalent(pathOf(path), pathOf(m_sourcePath), missing))
        throw InputError(fileNameOf(path), "the robot was imported from this file; choose another name");
}

QString RobotFile::title() const {
    if (!m_robot.name.empty()) return QString::fromStdString(m_robot.name).left(100).simplified();
    const QString file = path().isEmpty() ? m_sourcePath : path();
    return file.isEmpty() ? tr("Untitled") : QFileInfo(file).completeBaseName();
}

void RobotFile::noteConversion(const Robot& converted) {
    if (path().isEmpty() && !m_areEditsInLesson && !isModified()) m_conversions.push_back(converted);
}

bool RobotFile::isModified() const {
    const auto isOpenRobot = [this](const Robot& robot) { return detail::sameButForQ(robot, m_robot); };
    return !m_areEditsInLesson && !(m_savedRobot && isOpenRobot(*m_savedRobot)) &&
           std::ranges::none_of(m_conversions, isOpenRobot);
}

} // namespace armscope::ui
