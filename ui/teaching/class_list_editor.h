#pragma once

#include "core/teaching/class_list.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QPlainTextEdit;

namespace armscope::ui {

/// Takes a class list, and shows beside it the students that are read from it and the lines that are left out.
class ClassListEditor : public QWidget {
    Q_OBJECT

public:
    ClassListEditor();

    /// Throws InputError if the list cannot be read.
    std::vector<std::string> students() const;

private:
    void openList();
    void showPreview();
    void showNotes(const Warnings& notes, const QColor& color);

    QPlainTextEdit* m_text;
    QLabel* m_count;
    QListWidget* m_preview;
    QListWidget* m_notes;
};

} // namespace armscope::ui
