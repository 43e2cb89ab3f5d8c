#include "ui/teaching/waiting.h"

#include "core/model/input_error.h"
#include "ui/document/job.h"

#include <QProgressDialog>

namespace armscope::ui {

bool waitForWork(QWidget* parent, const QString& activity, const std::function<void(const Effort&)>& work) {
    QString failure;
    QProgressDialog progress(activity, QObject::tr("Stop"), 0, 0, parent);
    // The job's destructor waits for its thread, so the work may refer to the caller's variables.
    Job job(&progress);
    QObject::connect(&job, &Job::failed, &progress, [&](const QString& reason) {
        failure = reason;
        progress.reject();
    });
    job.start([&](Job::Context& context) {
        work(context.effort());
        context.deliver([&progress] { progress.accept(); });
    });
    const bool hasFinished = progress.exec() == QDialog::Accepted;
    if (!failure.isEmpty()) throw InputError(failure.toStdString());
    return hasFinished;
}

} // namespace armscope::ui
