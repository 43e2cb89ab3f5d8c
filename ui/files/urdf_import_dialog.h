#pragma once

#include "ui/files/import_dialog.h"

class QCheckBox;
class QComboBox;

namespace armscope::ui {

/// Which part of a URDF's tree is the arm.
class UrdfImportDialog : public ImportDialog {
    Q_OBJECT

public:
    /// Throws InputError if the text is no URDF at all.
    UrdfImportDialog(QWidget* parent, std::string text);

private:
    Robot read(Warnings& warnings) override;

    std::string m_text;
    UrdfLinks m_links;
    QComboBox* m_root;
    QComboBox* m_tip;
    QCheckBox* m_exact;
};

} // namespace armscope::ui
