#include "ui/files/recovery.h"

#include "core/io/lesson_json.h"
#include "core/io/robot_json.h"
#include "core/model/compile.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QSysInfo>
#include <QUuid>

namespace armscope::ui {
namespace {

QDir recoveryFolder() { return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"}; }

QFileInfoList copiesOnDisk() { return recoveryFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time); }

/// Only a dead owner frees a lock, however long a lecture lasts.
bool take(QLockFile& lock) {
    lock.setStaleLockTime(0);
    return lock.isLocked() || lock.tryLock(0);
}

/// Takes the lock if it can. Qt frees only a lock that names a dead process of this machine. One that a crash left
/// empty or that another machine wrote is removed here, which the system refuses while its owner has it open.
bool isLeft(QLockFile& lock) {
    if (take(lock) || (lock.removeStaleLockFile() && take(lock))) return true;
    qint64 process = 0;
    QString host;
    QString program;
    return !lock.getLockInfo(&process, &host, &program) || host != QSysInfo::machineHostName();
}

FileOnDisk fileIn(const QJsonValue& path, const QJsonValue& fingerprint) {
    return {path.toString(), fingerprint.toString().toLatin1()};
}

QString questionAbout(const QString& copy, const QJsonObject& record) {
    const QString time = QLocale().toString(QFileInfo(copy).lastModified(), QLocale::ShortFormat);
    const QString host = record["host"].toString();
    if (host.isEmpty() || host == QSysInfo::machineHostName())
        return Recovery::tr("armscope ended without saving your edits to “%1”, last made at %2.")
            .arg(record["title"].toString(), time);
    return Recovery::tr("Your edits to “%1”, last made at %2 on the computer “%3”, were not saved. If armscope is "
                        "still open there, choose Later.")
        .arg(record["title"].toString(), time, host);
}

} // namespace

Recovery::Recovery(Document& document, LessonDeck& deck, QWidget* window)
    : m_document(document), m_deck(deck), m_window(window),
      m_copy(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")), m_lock(m_copy + ".lock"),
      m_throttle(this, 500, [this] { keepCopy(); }) {
    connect(&document, &Document::robotChanged, &m_throttle, &Throttle::request);
    connect(&document.file(), &RobotFile::changed, &m_throttle, &Throttle::request);
    connect(&deck, &LessonDeck::changed, &m_throttle, &Throttle::request);
    connect(&m_watch, &QTimer::timeout, this, [this] {
        if (!QFile::exists(m_copy) || !QFile::exists(m_copy + ".lock")) keepCopy();
    });
    m_watch.start(10000);
}

Recovery::~Recovery() { QFile::remove(m_copy); }

void Recovery::keepCopy() {
    if (!m_document.file().isModified() && !m_deck.isModified()) {
        QFile::remove(m_copy);
        return;
    }
    const QString lessonTitle = QString::fromStdString(m_deck.lesson().title).left(100);
    const QJsonObject record{{"robot", QString::fromStdString(robotToJson(m_document.robot()))},
                             {"isRobotSaved", !m_document.file().isModified()},
                             {"file", m_document.file().path()},
                             {"source", m_document.file().sourcePath()},
                             {"fingerprint", QString(m_document.file().onDisk().fingerprint)},
                             {"lesson", m_deck.isModified() ? detail::lessonToJson(m_deck.editedLesson()).c_str() : ""},
                             {"scene", int(m_deck.index())},
                             {"lessonFile", m_deck.file().path},
                             {"lessonFingerprint", QString(m_deck.file().fingerprint)},
                             {"title", !m_deck.isModified()    ? m_document.file().title()
                                       : lessonTitle.isEmpty() ? tr("a lesson, at %1").arg(m_document.file().title())
                                                               : lessonTitle},
                             {"host", QSysInfo::machineHostName()}};
    try {
        if (!QFile::exists(m_copy + ".lock")) m_lock.unlock();
        if (!recoveryFolder().mkpath(".") || !take(m_lock)) throw InputError("the folder cannot be written to");
        saveBytes(m_copy, QJsonDocument(record).toJson());
    } catch (const InputError& error) {
        if (!std::exchange(m_hasWarned, true))
            m_document.messages().refuse(
                tr("Save often: no recovery copy can be kept in %1 (%2).")
                    .arg(QDir::toNativeSeparators(recoveryFolder().path()), error.cause().c_str()));
    }
}

bool Recovery::hasLeftCopies() {
    return std::ranges::any_of(copiesOnDisk(), [](const QFileInfo& copy) {
        QLockFile lock(copy.filePath() + ".lock");
        return isLeft(lock);
    });
}

void Recovery::offerLeftCopies() {
    for (const QFileInfo& copy : copiesOnDisk()) {
        // Held while asking, so that two windows that start together do not both take it.
        QLockFile lock(copy.filePath() + ".lock");
        if (isLeft(lock) && offer(copy.filePath())) return;
    }
}

bool Recovery::offer(const QString& copy) {
    QFile file(copy);
    if (!file.open(QIODevice::ReadOnly)) return false;
    const QJsonObject record = QJsonDocument::fromJson(file.readAll()).object();
    file.close();
    QMessageBox box(QMessageBox::Question, tr("Unsaved work"), questionAbout(copy, record),
                    QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Open)->setText(tr("&Recover"));
    box.button(QMessageBox::Cancel)->setText(tr("&Later"));
    box.setDefaultButton(QMessageBox::Open);
    const int answer = box.exec();
    if (answer == QMessageBox::Discard) file.remove();
    if (answer != QMessageBox::Open) return false;
    try {
        restore(record);
    } catch (const InputError& error) {
        m_document.messages().refuse(QDir::toNativeSeparators(copy) + ": " + error.what());
        return false;
    }
    keepCopy();
    if (QFile::exists(m_copy)) file.remove();
    return true;
}

void Recovery::restore(const QJsonObject& record) {
    Warnings ignored;
    const Robot robot = robotFromJson(record["robot"].toString().toStdString(), ignored);
    detail::compileJoints(robot);
    if (const QString lesson = record["lesson"].toString(); !lesson.isEmpty()) {
        if (m_deck.isModified()) throw InputError("it holds a lesson; save or close the open one first");
        m_deck.openRecovered(detail::lessonFromJson(lesson.toStdString(), ignored),
                             fileIn(record["lessonFile"], record["lessonFingerprint"]),
                             std::size_t(record["scene"].toInt()));
    }
    // Otherwise the scene's robot would be taken for the contents of that robot's file.
    if (record["isRobotSaved"].toBool()) return;
    m_document.open({robot});
    m_document.file().noteRecovery(fileIn(record["file"], record["fingerprint"]), record["source"].toString());
    emit restoredRobot();
}

} // namespace armscope::ui
