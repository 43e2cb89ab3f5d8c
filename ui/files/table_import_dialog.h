#pragma once

#include "ui/files/import_dialog.h"

class QComboBox;
class QHBoxLayout;
class QLineEdit;

namespace armscope::ui {

/// The cells as they were cut, with a choice above each column, and the units, convention and symbols.
class TableImportDialog : public ImportDialog {
    Q_OBJECT

public:
    /// Throws InputError if the text holds no table at all.
    TableImportDialog(QWidget* parent, std::string text);

private:
    Robot read(Warnings& warnings) override;
    QWidget* makeCells();
    void askFor(const std::vector<std::string>& names);

    std::string m_text;
    std::vector<QComboBox*> m_columns;
    bool m_hasChosenColumns = false;
    QComboBox* m_length;
    QComboBox* m_angle;
    QComboBox* m_convention;
    QHBoxLayout* m_valueBar;
    std::map<std::string, QLineEdit*> m_values;
};

} // namespace armscope::ui
