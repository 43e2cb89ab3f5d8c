#include "ui/panels/workspace/workspace_export.h"

#include "core/io/workspace_export.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/saving.h"

namespace armscope::ui {

WorkspaceExport::WorkspaceExport(Document& document, ExportStarter start, QWidget* parent)
    : QObject(parent), m_document(document), m_start(std::move(start)), m_parent(parent) {}

void WorkspaceExport::ask(const QString& ending, const QList<Plot*>& plots, const Chain& chain) {
    const QString path = askForFileToSave(m_parent, tr("Export the workspace"), "workspace." + ending,
                                          ending == "png" ? pictureEndings() : QStringList{ending});
    if (path.isEmpty()) return;
    if (ending == "png") {
        savePictureAndReport(m_document, path, Plot::pictureOf(plots));
    } else if (ending == "pdf") {
        saveAndReport(m_document, path, Plot::pdfOf(plots));
    } else {
        const WorkspaceFormat format = ending == "csv" ? WorkspaceFormat::Csv : WorkspaceFormat::Ply;
        m_start(path, [chain, format, units = m_document.robot().units](const Effort& effort) {
            return workspaceFileText(chain, format, units, effort);
        });
    }
}

} // namespace armscope::ui
