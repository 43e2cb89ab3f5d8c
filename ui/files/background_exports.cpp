#include "ui/files/background_exports.h"

#include "ui/document/job.h"
#include "ui/widgets/saving.h"

#include <QDir>
#include <QMessageBox>
#include <QPushButton>

namespace armscope::ui {

BackgroundExports::BackgroundExports(Document& document, QWidget* window)
    : QObject(window), m_document(document), m_window(window) {}

void BackgroundExports::start(const QString& path, const ExportWork& work) {
    Job*& job = m_running[path];
    // An older export to the same file would only be overwritten.
    delete std::exchange(job, new Job(this));
    connect(job, &Job::failed, this, [this, path](const QString& reason) {
        m_document.messages().refuse(tr("%1 was not saved: %2").arg(QDir::toNativeSeparators(path), reason));
        finish(path, false);
    });
    m_document.messages().announce(tr("Computing %1…").arg(QDir::toNativeSeparators(path)));
    job->start([this, path, work](Job::Context& context) {
        context.deliver([this, path, text = work(context.effort())] {
            finish(path, saveAndReport(m_document, path, QByteArray::fromStdString(text)));
        });
    });
}

void BackgroundExports::finish(const QString& path, bool isSaved) {
    m_running.extract(path).mapped()->deleteLater();
    emit finished(isSaved);
}

bool BackgroundExports::mayClose() {
    if (m_running.empty()) return true;
    QStringList names;
    for (const auto& entry : m_running) names << QFileInfo(entry.first).fileName();
    QMessageBox box(
        QMessageBox::Information, tr("An export is running"),
        tr("armscope is still computing %1. It will close by itself when that is saved.").arg(names.join(", ")),
        QMessageBox::Discard | QMessageBox::Cancel, m_window);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Discard)->setText(tr("Close &without it"));
    box.button(QMessageBox::Cancel)->setText(tr("&Keep working"));
    box.setDefaultButton(QMessageBox::Cancel);
    bool areAllSaved = false;
    connect(this, &BackgroundExports::finished, &box, [&](bool isSaved) {
        if (!box.isVisible() || (isSaved && !m_running.empty())) return;
        areAllSaved = isSaved;
        box.button(QMessageBox::Cancel)->click();
    });
    return box.exec() == QMessageBox::Discard || areAllSaved;
}

} // namespace armscope::ui
