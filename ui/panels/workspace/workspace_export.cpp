#include "ui/panels/workspace/workspace_export.h"

#include "core/io/text_file.h"
#include "core/io/workspace_export.h"
#include "ui/document/job.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/plot.h"

#include <QDir>

namespace armscope::ui {

WorkspaceExport::WorkspaceExport(Document& document, QWidget* parent)
    : QObject(parent), m_document(document), m_parent(parent), m_job(new Job(this)) {
    connect(m_job, &Job::failed, &document, &Document::refused);
}

void WorkspaceExport::ask(const QString& ending, const QList<Plot*>& plots, const Chain& chain) {
    const QString path = askForFileToSave(m_parent, tr("Export the workspace"), "workspace", ending);
    if (path.isEmpty()) return;
    if (ending == "png" || ending == "pdf") {
        report(path, Plot::save(path, plots));
        return;
    }
    m_job->start([this, path, chain, units = m_document.robot().units,
                  format = ending == "csv" ? WorkspaceFormat::Csv : WorkspaceFormat::Ply](Job::Context& context) {
        std::optional<QString> failure;
        try {
            writeTextFile(path.toStdU16String(), workspaceFileText(chain, format, units, context.effort()));
        } catch (const InputError& error) {
            failure = error.what();
        }
        context.deliver([this, path, failure] { report(path, failure); });
    });
}

void WorkspaceExport::report(const QString& path, const std::optional<QString>& failure) {
    if (failure) emit m_document.refused(QDir::toNativeSeparators(path) + ": " + *failure);
    else emit m_document.announced(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
}

} // namespace armscope::ui
