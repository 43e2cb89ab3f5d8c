#pragma once

#include "ui/document/document.h"
#include "ui/document/lesson_deck.h"
#include "ui/document/throttle.h"

#include <QLockFile>

namespace armscope::ui {

/// Keeps a copy of unsaved edits on disk. Each window has its own, under a lock that dies with its process, so a copy
/// without a live lock is one that a crash left.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Document& document, LessonDeck& deck, QWidget* window);
    /// A window that closes in order has already asked about its edits.
    ~Recovery() override;

    /// Asks about each copy that was left, newest first, until one is taken.
    void offerLeftCopies();
    static bool hasLeftCopies();

private:
    void keepCopy();
    bool offer(const QString& copy);

    Document& m_document;
    LessonDeck& m_deck;
    QWidget* m_window;
    QString m_copy;
    QLockFile m_lock;
    Throttle m_throttle;
    bool m_hasWarned = false;
};

} // namespace armscope::ui
