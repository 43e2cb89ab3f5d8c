#include "ui/panels/workspace/workspace_export.h"

#include "core/io/notated_exports.h"
#include "core/view/workspace_sections.h"
#include "core/workspace/free_space.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"

namespace armscope::ui {

WorkspaceExport::WorkspaceExport(Document& document, ExportStarter start, QWidget* parent)
    : QObject(parent), m_document(document), m_start(std::move(start)), m_parent(parent) {}

void WorkspaceExport::ask(const QString& ending, const QList<Plot*>& plots, const std::set<std::size_t>& heldJoints,
                          const std::shared_ptr<const detail::CollisionModel>& collisions) {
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
        m_start(path, [chain = freeArmOf(m_document.arm(), heldJoints).chain, names, collisions,
                       isCsv = ending == "csv", units = m_document.robot().units](const Effort& effort) {
            std::optional<detail::FreeSpace> free;
            if (collisions) free.emplace(collisions->onChain(chain), detail::FreeSpace::Thoroughness::Full, effort);
            const detail::PointFilter filter = free ? free->filter() : nullptr;
            return isCsv ? detail::workspaceCsv(chain, names, units, effort, filter)
                         : detail::workspacePly(chain, units, effort, filter);
        });
    }
}

} // namespace armscope::ui
