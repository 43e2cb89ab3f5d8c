#pragma once

#include "ui/widgets/saving.h"

#include <map>

namespace armscope::ui {

class Job;

/// Exports that take a while to compute. Closing the window waits for them.
class BackgroundExports : public QObject {
    Q_OBJECT

public:
    BackgroundExports(Document& document, QWidget* window);

    void start(const QString& path, const ExportWork& work);
    /// Waits for those that are running, unless the user gives them up. False if one fails or the user keeps working.
    bool mayClose();

signals:
    void finished(bool isSaved);

private:
    void finish(const QString& path, bool isSaved);

    Document& m_document;
    QWidget* m_window;
    /// By the file that each is for.
    std::map<QString, Job*> m_running;
};

} // namespace armscope::ui
