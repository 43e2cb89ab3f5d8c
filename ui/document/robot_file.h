#pragma once

#include "core/io/load.h"
#include "ui/document/file_on_disk.h"

#include <QObject>

namespace armscope::ui {

/// Where the open robot came from, and whether it is saved.
class RobotFile : public QObject {
    Q_OBJECT

public:
    /// The robot has to outlive it.
    explicit RobotFile(const Robot& robot) : m_robot(robot) {}

    /// The robot has just been replaced by this one.
    void noteOpening(const LoadedRobot& loaded);
    /// The robot holds unsaved edits to the file, which is given as it was when they were made.
    void noteRecovery(const FileOnDisk& file, const QString& sourcePath = {});
    /// Leaves the file whole if it throws InputError.
    void save(const QString& path);

    /// For a robot without a file, of which a lesson holds this version. It then counts as saved.
    void markSavedInLesson(const Robot& robot);
    /// The robot is about to get other units. Without a file of its own, that is only another way to look at it.
    void noteConversion(const Robot& converted);
    /// While a lesson takes the edits to a robot without a file, they are the lesson's to save and to ask about.
    void leaveEditsToLesson(bool doesLessonTakeThem);

    const FileOnDisk& onDisk() const { return m_file; }
    /// Empty until the robot has a file.
    const QString& path() const { return m_file.path; }
    /// The URDF or table that the robot came from, which must never be saved over.
    const QString& sourcePath() const { return m_sourcePath; }
    /// Throws InputError for that file.
    void requireOtherThanSource(const QString& path) const;
    /// The robot's name, or else its file's.
    QString title() const;
    /// Moving the joints does not count: nobody should be asked to save after just looking at an arm.
    bool isModified() const;

signals:
    /// Anything but an edit to the robot.
    void changed();

private:
    const Robot& m_robot;
    /// None while nothing on disk holds the robot.
    std::optional<Robot> m_savedRobot = Robot();
    /// The saved robot in other units.
    std::vector<Robot> m_conversions;
    FileOnDisk m_file;
    QString m_sourcePath;
    bool m_areEditsInLesson = false;
};

} // namespace armscope::ui
