#pragma once

#include "ui/document/document.h"

#include <QCoreApplication>

namespace armscope::ui {

/// The edits of the table's structure, each one undo step. They also move the selection and the rejected entries.
class TableEdits {
    Q_DECLARE_TR_FUNCTIONS(TableEdits)

public:
    explicit TableEdits(Document& document) : m_document(document) {}

    /// After the selected row, or at the end.
    void addRow(JointType type);
    void duplicateRow(std::size_t row);
    void removeRow(std::size_t row);
    void moveRow(std::size_t from, std::size_t to);
    void setRowType(std::size_t row, JointType type);

    /// With a free name.
    void addParameter();
    void removeParameter(std::size_t index);
    /// Makes every 1.57 a right angle.
    void makeAnglesExact();

private:
    void insert(const QString& name, std::size_t index, const Row& row);

    Document& m_document;
};

} // namespace armscope::ui
