#pragma once

#include "ui/files/background_exports.h"

namespace armscope::ui {

class Plot;

/// Saves the plots as a picture, and the workspace as data.
class WorkspaceExport : public QObject {
    Q_OBJECT

public:
    WorkspaceExport(Document& document, QWidget* parent);

    /// Asks for a file with this ending: png, pdf, csv or ply.
    void ask(const QString& ending, const QList<Plot*>& plots, const Chain& chain);

signals:
    /// For the data, which take a while.
    void workWanted(const QString& path, const BackgroundExports::Work& work);

private:
    Document& m_document;
    QWidget* m_parent;
};

} // namespace armscope::ui
