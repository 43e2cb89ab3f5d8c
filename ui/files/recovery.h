#pragma once

#include "ui/document/document.h"
#include "ui/document/lesson_deck.h"
#include "ui/document/throttle.h"

#include <QLockFile>
#include <QTimer>

class QJsonObject;

namespace armscope::ui {

/// Keeps a copy of unsaved edits on disk. Each window has its own, under a lock that dies with its process. A copy is
/// offered unless a running program on this machine holds it: with a home on the network, whether one on another
/// machine still runs cannot be told.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Document& document, LessonDeck& deck, QWidget* window);
    /// A window that closes in order has already asked about its edits.
    ~Recovery() override;

    /// Asks about each copy that was left, newest first, until one is taken.
    void offerLeftCopies();
    static bool hasLeftCopies();

signals:
    void restoredRobot();

private:
    void keepCopy();
    bool offer(const QString& copy);
    /// Throws InputError.
    void restore(const QJsonObject& record);

    Document& m_document;
    LessonDeck& m_deck;
    QWidget* m_window;
    QString m_copy;
    QLockFile m_lock;
    Throttle m_throttle;
    /// Puts back a copy that was recovered or discarded from another machine.
    QTimer m_watch;
    bool m_hasWarned = false;
};

} // namespace armscope::ui
