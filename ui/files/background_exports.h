#pragma once

#include "core/base/effort.h"
#include "ui/document/document.h"

#include <map>

namespace armscope::ui {

class Job;

/// Exports that take a while to compute. They belong to the window, so that they outlive the panel that asked for them.
class BackgroundExports : public QObject {
    Q_OBJECT

public:
    /// Makes the file's text, off the GUI thread. It must hold copies of all that it reads.
    using Work = std::function<std::string(const Effort&)>;

    BackgroundExports(Document& document, QWidget* window);

    void start(const QString& path, const Work& work);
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
