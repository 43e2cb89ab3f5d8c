#pragma once

#include <QObject>

namespace armscope::ui {

/// What any part of the program has to tell the user. The window shows it.
class Messages : public QObject {
    Q_OBJECT

public:
    /// Something to say in passing.
    void announce(const QString& message) { emit announced(message); }
    /// Something that the user asked for could not be done.
    void refuse(const QString& reason) { emit refused(reason); }

signals:
    void announced(const QString& message);
    void refused(const QString& reason);
};

} // namespace armscope::ui
