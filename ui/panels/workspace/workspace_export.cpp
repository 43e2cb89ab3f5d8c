#include "ui/panels/workspace/workspace_export.h"

#include "core/io/workspace_export.h"
#include "ui/document/job.h"
#include "ui/files/saving.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/plot.h"

namespace armscope::ui {

WorkspaceExport::WorkspaceExport(Document& document, QWidget* parent)
    : QObject(parent), m_document(document), m_parent(parent), m_job(new Job(this)) {
    connect(m_job, &Job::failed, &document, &Document::refused);
}

void WorkspaceExport::ask(const QString& ending, const QList<Plot*>& plots, const Chain& chain) {
    const QString path = askForFileToSave(m_parent, tr("Export the workspace"), "workspace", ending);
    if (path.isEmpty()) return;
    if (ending == "png" || ending == "pdf") {
        saveAndReport(m_document, path, ending == "png" ? pngOf(Plot::pictureOf(plots)) : Plot::pdfOf(plots));
        return;
    }
    m_job->start([this, path, chain, units = m_document.robot().units,
                  format = ending == "csv" ? WorkspaceFormat::Csv : WorkspaceFormat::Ply](Job::Context& context) {
        context.deliver([this, path, text = workspaceFileText(chain, format, units, context.effort())] {
            saveAndReport(m_document, path, QByteArray::fromStdString(text));
        });
    });
}

} // namespace armscope::ui
