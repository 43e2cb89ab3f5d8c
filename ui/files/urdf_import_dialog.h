#pragma once

#include "core/io/urdf/description.h"
#include "ui/files/import_dialog.h"

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLineEdit;

namespace armscope::ui {

/// Which part of a description's tree is the arm, and what a xacro file needs to know.
class UrdfImportDialog : public ImportDialog {
    Q_OBJECT

public:
    /// `file` may be empty. Throws InputError for a text that no argument or package can mend.
    UrdfImportDialog(QWidget* parent, std::string text, const std::filesystem::path& file);

private:
    Robot read(Warnings& warnings) override;
    /// After each change of an argument or a package.
    void readDescription();
    void showArguments();
    void showLinks();
    void askForPackage();

    std::string m_text;
    UrdfOptions m_options;
    std::optional<detail::Description> m_description;
    std::optional<InputError> m_fault;
    detail::DescriptionNeeds m_needs;
    Warnings m_warnings;
    QComboBox* m_root;
    QComboBox* m_tip;
    QCheckBox* m_exact;
    QPushButton* m_findPackage;
    QPushButton* m_useBase;
    QWidget* m_argumentPane;
    QGridLayout* m_argumentGrid;
    std::map<std::string, QLineEdit*> m_arguments;
};

} // namespace armscope::ui
