#include "ui/files/urdf_import_dialog.h"

#include "core/model/unit_change.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>

namespace armscope::ui {

UrdfImportDialog::UrdfImportDialog(QWidget* parent, std::string text)
    : ImportDialog(parent, tr("Open a URDF")), m_text(std::move(text)), m_links(linksOfUrdf(m_text)),
      m_root(makeChoice("importRoot", {}, tr("The link that the arm starts from"), [this](int) { refresh(); })),
      m_tip(makeChoice("importTip", {}, tr("The link that is its tool. The likeliest come first."),
                       [this](int) { refresh(); })),
      m_exact(new QCheckBox(tr("Keep numbers such as 3.14 as they are"))) {
    for (const std::string& name : m_links.tips) m_tip->addItem(QString::fromStdString(name));
    m_tip->insertSeparator(m_tip->count());
    for (const std::string& name : m_links.names) {
        for (QComboBox* list : {m_root, m_tip}) list->addItem(QString::fromStdString(name));
    }
    m_tip->setPlaceholderText(tr("choose an arm"));
    m_tip->setCurrentIndex(m_links.tips.size() == 1 ? 0 : -1);
    m_exact->setObjectName("importExact");
    connect(m_exact, &QCheckBox::toggled, this, [this] { refresh(); });
    controls().addLayout(
        makeBar({new QLabel(tr("From the link")), m_root, new QLabel(tr("to")), m_tip, nullptr, m_exact}));
    refresh();
}

Robot UrdfImportDialog::read(Warnings& warnings) {
    const Robot robot = robotFromUrdf(
        m_text, {m_root->currentText().toStdString(), m_tip->currentText().toStdString(), m_exact->isChecked()},
        warnings);
    return inUnits(robot, {robot.units.length, AngleUnit::Degree});
}

} // namespace armscope::ui
