#pragma once

#include "ui/document/job.h"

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

    /// A job whose failures the user is told of.
    Job* newJob(QObject* parent) {
        auto* job = new Job(parent);
        connect(job, &Job::failed, this, &Messages::refuse);
        return job;
    }

signals:
    void announced(const QString& message);
    void refused(const QString& reason);
};

} // namespace armscope::ui
