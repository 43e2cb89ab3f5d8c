#pragma once

#include "core/io/table/document.h"
#include "ui/files/import_dialog.h"

#include <map>

class QCheckBox;
class QComboBox;
class QHBoxLayout;
class QLineEdit;
class QTableWidget;

namespace armscope::ui {

class SourceView;

/// The source with the used lines marked, the cells as they were cut with a choice above each column, and the units,
/// convention and symbols.
class TableImportDialog : public ImportDialog {
    Q_OBJECT

public:
    /// Throws InputError if the text holds no table at all.
    TableImportDialog(QWidget* parent, const std::string& text);

private:
    Robot read(Warnings& warnings) override;
    std::optional<Alternative> alternative() override;
    TableOptions chosenOptions() const;
    std::size_t chosenTable() const;
    void showCells();
    void askFor(const std::vector<std::string>& names);

    detail::TableDocument m_document;
    SourceView* m_source;
    QComboBox* m_table;
    QTableWidget* m_cells;
    std::vector<QComboBox*> m_columns;
    bool m_hasChosenColumns = false;
    QComboBox* m_length;
    QComboBox* m_angle;
    QComboBox* m_convention;
    QCheckBox* m_exact;
    QHBoxLayout* m_valueBar;
    std::map<std::string, QLineEdit*> m_values;
    /// The same numbers as a modified table, while they look like one.
    std::optional<Robot> m_asModified;
};

} // namespace armscope::ui
