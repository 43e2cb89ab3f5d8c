#include "ui/files/recovery.h"

#include "core/io/lesson_json.h"
#include "core/io/robot_json.h"
#include "core/model/compile.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMessageBox>
#include <QPushButton>
#include <QSaveFile>
#include <QStandardPaths>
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

} // namespace

Recovery::Recovery(Document& document, LessonDeck& deck, QWidget* window)
    : m_document(document), m_deck(deck), m_window(window),
      m_copy(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")), m_lock(m_copy + ".lock"),
      m_throttle(this, 500, [this] { keepCopy(); }) {
    for (const auto signal : {&Document::robotChanged, &Document::fileChanged})
        connect(&document, signal, &m_throttle, &Throttle::request);
    connect(&deck, &LessonDeck::changed, &m_throttle, &Throttle::request);
}

Recovery::~Recovery() { QFile::remove(m_copy); }

void Recovery::keepCopy() {
    if (!m_document.isModified() && !m_deck.isModified()) {
        QFile::remove(m_copy);
        return;
    }
    const QJsonObject record{
        {"robot", QString::fromStdString(robotToJson(m_document.robot()))},
        {"lesson", m_deck.isModified() ? detail::lessonToJson(m_deck.lesson()).c_str() : ""},
        {"title", m_deck.isModified() ? tr("a lesson, at %1").arg(m_document.title()) : m_document.title()},
        {"file", m_document.filePath()},
        {"fingerprint", QString(m_document.fingerprint())}};
    QSaveFile file(m_copy);
    const bool isKept = recoveryFolder().mkpath(".") && take(m_lock) && file.open(QIODevice::WriteOnly) &&
                        file.write(QJsonDocument(record).toJson()) > 0 && file.commit();
    if (!isKept && !std::exchange(m_hasWarned, true))
        emit m_document.refused(tr("No recovery copy can be kept in %1, so save often.")
                                    .arg(QDir::toNativeSeparators(recoveryFolder().path())));
}

bool Recovery::hasLeftCopies() {
    return std::ranges::any_of(copiesOnDisk(), [](const QFileInfo& copy) {
        QLockFile lock(copy.filePath() + ".lock");
        return take(lock);
    });
}

void Recovery::offerLeftCopies() {
    for (const QFileInfo& copy : copiesOnDisk()) {
        // Held while asking, so that two windows that start together do not both take it.
        QLockFile lock(copy.filePath() + ".lock");
        if (take(lock) && offer(copy.filePath())) return;
    }
}

bool Recovery::offer(const QString& copy) {
    QFile file(copy);
    if (!file.open(QIODevice::ReadOnly)) return false;
    const QJsonObject record = QJsonDocument::fromJson(file.readAll()).object();
    file.close();
    QMessageBox box(
        QMessageBox::Question, tr("Unsaved work"),
        tr("armscope ended without saving your edits to “%1”, last made at %2.")
            .arg(record["title"].toString(), QLocale().toString(QFileInfo(copy).lastModified(), QLocale::ShortFormat)),
        QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Open)->setText(tr("&Recover"));
    box.button(QMessageBox::Cancel)->setText(tr("&Later"));
    box.setDefaultButton(QMessageBox::Open);
    const int answer = box.exec();
    if (answer == QMessageBox::Discard) file.remove();
    if (answer != QMessageBox::Open) return false;
    try {
        Warnings ignored;
        const Robot robot = robotFromJson(record["robot"].toString().toStdString(), ignored);
        compile(robot);
        if (const QString lesson = record["lesson"].toString(); !lesson.isEmpty()) {
            if (m_deck.isModified()) throw InputError("it holds a lesson; save or close the open one first");
            m_deck.open(detail::lessonFromJson(lesson.toStdString(), ignored), true);
        }
        m_document.openRecovered(robot, record["file"].toString(), record["fingerprint"].toString().toLatin1());
    } catch (const InputError& error) {
        emit m_document.refused(QDir::toNativeSeparators(copy) + ": " + error.what());
        return false;
    }
    keepCopy();
    if (QFile::exists(m_copy)) file.remove();
    return true;
}

} // namespace armscope::ui
