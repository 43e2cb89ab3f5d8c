#pragma once

#include "ui/document/document.h"

namespace armscope::ui {

class Job;
class Plot;

/// Saves the plots as a picture, and the workspace as data.
class WorkspaceExport : public QObject {
    Q_OBJECT

public:
    WorkspaceExport(Document& document, QWidget* parent);

    /// Asks for a file with this ending: png, pdf, csv or ply.
    void ask(const QString& ending, const QList<Plot*>& plots, const Chain& chain);

private:
    Document& m_document;
    QWidget* m_parent;
    Job* m_job;
};

} // namespace armscope::ui
