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
    void showMarks(std::span<const detail::Mark> marks, const QString& sheet);

    Document& m_document;
    QWidget* m_window;
};

} // namespace armscope::ui
