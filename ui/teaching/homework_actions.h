#pragma once

#include "core/teaching/marking.h"

#include <QObject>

class QMenu;
class QWidget;

namespace armscope::ui {

class Document;

/// Setting a homework for a class, and marking what comes back.
class HomeworkActions : public QObject {
    Q_OBJECT

public:
    HomeworkActions(Document& document, QWidget* window);

    void fillMenu(QMenu& menu);

private:
    void assign();
    void mark();
    /// None if the user stops it.
    std::optional<std::vector<detail::Mark>>
    markInBackground(const QString& folder, std::span<const detail::KeyEntry> key, const QString& sheet);
    void showMarks(std::span<const detail::Mark> marks, const QString& sheet);

    Document& m_document;
    QWidget* m_window;
};

} // namespace armscope::ui
