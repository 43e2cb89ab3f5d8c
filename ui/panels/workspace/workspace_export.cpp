#include "ui/panels/workspace/workspace_export.h"

#include "core/io/notated_exports.h"
#include "core/io/workspace_export.h"
#include "core/view/workspace_sections.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"

namespace armscope::ui {

WorkspaceExport::WorkspaceExport(Document& document, ExportStarter start, QWidget* parent)
    : QObject(parent), m_document(document), m_start(std::move(start)), m_parent(parent) {}

void WorkspaceExport::ask(const QString& ending, const QList<Plot*>& plots, const std::set<std::size_t>& heldJoints) {
    const QString path = askForFileToSave(m_parent, tr("Export the workspace"), "workspace." + ending,
                                          ending == "png" ? pictureEndings() : QStringList{ending});
    if (path.isEmpty()) return;
    if (ending == "png") {
        savePictureAndReport(m_document, path, Plot::pictureOf(plots));
    } else if (ending == "pdf") {
        saveAndReport(m_document, path, Plot::pdfOf(plots));
    } else {
        std::vector<std::string> names;
        for (std::size_t joint = 0;
             const std::string& name : detail::jointNames(m_document.chain(), preferences().notation())) {
            if (!heldJoints.contains(joint++)) names.push_back(name);
        }
        m_start(path, [chain = freeArmOf(m_document.arm(), heldJoints).chain, names, isCsv = ending == "csv",
                       units = m_document.robot().units](const Effort& effort) {
            return isCsv ? detail::workspaceCsv(chain, names, units, effort)
                         : workspaceFileText(chain, WorkspaceFormat::Ply, units, effort);
        });
    }
}

} // namespace armscope::ui
