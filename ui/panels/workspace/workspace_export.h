#pragma once

#include "ui/widgets/saving.h"

namespace armscope::ui {

class Plot;

/// Saves the plots as a picture, and the workspace as data.
class WorkspaceExport : public QObject {
    Q_OBJECT

public:
    WorkspaceExport(Document& document, ExportStarter start, QWidget* parent);

    /// Asks for a file with this ending: png, pdf, csv or ply. With a model, the data leave out what collides.
    void ask(const QString& ending, const QList<Plot*>& plots, const std::set<std::size_t>& heldJoints,
             const std::shared_ptr<const detail::CollisionModel>& collisions);

private:
    Document& m_document;
    /// For the data, which take a while.
    ExportStarter m_start;
    QWidget* m_parent;
};

} // namespace armscope::ui
