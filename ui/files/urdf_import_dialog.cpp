#include "ui/files/urdf_import_dialog.h"

#include "core/io/xacro/packages.h"
#include "core/model/unit_change.h"
#include "ui/document/file_on_disk.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

namespace armscope::ui {
namespace {

/// Return ends the typing, and must not also open the arm of the value before.
class ArgumentField : public QLineEdit {
protected:
    void keyPressEvent(QKeyEvent* event) override {
        const bool wasModified = isModified();
        QLineEdit::keyPressEvent(event);
        if (wasModified && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) event->accept();
    }
};

} // namespace

UrdfImportDialog::UrdfImportDialog(QWidget* parent, std::string text, const std::filesystem::path& file)
    : ImportDialog(parent, tr("Open a robot description")), m_text(std::move(text)), m_options{.file = file},
      m_root(makeChoice("importRoot", {}, tr("The link that the arm starts from"), [this](int) { refresh(); })),
      m_tip(makeChoice("importTip", {}, tr("The link that is its tool. The likeliest come first."),
                       [this](int) { refresh(); })),
      m_exact(new QCheckBox(tr("Keep numbers such as 3.14 as they are"))), m_findPackage(new QPushButton),
      m_useBase(new QPushButton(tr("Start from “base”, the controller's frame"))), m_argumentGrid(new QGridLayout) {
    m_tip->setPlaceholderText(tr("choose an arm"));
    for (QComboBox* list : {m_root, m_tip}) list->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_exact->setObjectName("importExact");
    m_findPackage->setObjectName("importPackage");
    m_useBase->setObjectName("importBase");
    for (QPushButton* button : {m_findPackage, m_useBase}) button->setAutoDefault(false);
    connect(m_exact, &QCheckBox::toggled, this, [this] { refresh(); });
    connect(m_findPackage, &QPushButton::clicked, this, &UrdfImportDialog::askForPackage);
    connect(m_useBase, &QPushButton::clicked, this, [this] {
        m_root->setCurrentText("base");
        refresh();
    });
    auto* fields = new QWidget;
    fields->setLayout(m_argumentGrid);
    m_argumentGrid->setContentsMargins({});
    m_argumentGrid->setAlignment(Qt::AlignTop);
    m_argumentPane = makeScrolling(fields);
    controls().addLayout(makeBar({new QLabel(tr("From the link")), m_root, new QLabel(tr("to")), m_tip, m_useBase,
                                  m_findPackage, nullptr, m_exact}));
    controls().addWidget(m_argumentPane);
    readDescription();
    if (m_fault && m_needs.arguments.empty() && m_needs.missingPackage.empty()) throw InputError(*m_fault);
}

void UrdfImportDialog::readDescription() {
    m_description.reset();
    m_fault.reset();
    m_needs = {};
    m_warnings.clear();
    try {
        m_description = detail::descriptionOf(m_text, m_options, m_needs, m_warnings);
        for (const auto& link : m_description->shapes) {
            for (const Shape& shape : link.second)
                m_needs.missingPackage = std::max(m_needs.missingPackage, detail::packageOf(shape.file));
        }
    } catch (const InputError& error) {
        m_fault = error;
    }
    m_findPackage->setVisible(!m_needs.missingPackage.empty());
    m_findPackage->setText(tr("Find the package %1…").arg(menuText(m_needs.missingPackage)));
    showArguments();
    showLinks();
    refresh();
}

void UrdfImportDialog::showArguments() {
    constexpr int columns = 3;
    for (const auto& [name, usual] : m_needs.arguments) {
        if (!m_arguments.contains(name) && m_arguments.size() < 90) {
            const int place = int(m_arguments.size());
            QLineEdit* field = m_arguments[name] = new ArgumentField;
            auto* label = new QLabel(QString::fromStdString(name).left(30));
            label->setTextFormat(Qt::PlainText);
            field->setObjectName("argument " + QString::fromStdString(name));
            field->setAccessibleName(label->text());
            m_argumentGrid->addWidget(label, place / columns, 2 * (place % columns), Qt::AlignRight);
            m_argumentGrid->addWidget(field, place / columns, 2 * (place % columns) + 1);
            connect(field, &QLineEdit::editingFinished, this, [this, field, key = name] {
                if (!field->isModified()) return;
                field->setModified(false);
                if (field->text().isEmpty()) m_options.arguments.erase(key);
                else m_options.arguments[key] = field->text().toStdString();
                readDescription();
            });
        }
        if (m_arguments.contains(name))
            m_arguments[name]->setPlaceholderText(usual ? QString::fromStdString(*usual) : tr("needs a value"));
    }
    m_argumentPane->setVisible(!m_arguments.empty());
    m_argumentPane->setFixedHeight(std::min((int(m_arguments.size()) + columns - 1) / columns, m_fault ? 6 : 3) *
                                   (m_root->sizeHint().height() + 6));
}

void UrdfImportDialog::showLinks() {
    const UrdfLinks links = m_description ? detail::linksOf(*m_description) : UrdfLinks();
    for (QComboBox* list : {m_root, m_tip}) list->clear();
    for (const std::string& name : links.tips) m_tip->addItem(QString::fromStdString(name));
    m_tip->insertSeparator(m_tip->count());
    for (const std::string& name : links.names) {
        for (QComboBox* list : {m_root, m_tip}) list->addItem(QString::fromStdString(name));
    }
    m_tip->setCurrentIndex(links.tips.size() == 1 ? 0 : -1);
}

void UrdfImportDialog::askForPackage() {
    const QString folder = QFileDialog::getExistingDirectory(
        this, tr("The folder of the package %1").arg(QString::fromStdString(m_needs.missingPackage)));
    if (folder.isEmpty()) return;
    m_options.packages[m_needs.missingPackage] = pathOf(folder);
    readDescription();
}

Robot UrdfImportDialog::read(Warnings& warnings) {
    m_useBase->hide();
    if (!m_description) throw m_fault.value_or(InputError("there is no description"));
    m_options.root = m_root->currentText().toStdString();
    m_options.tip = m_tip->currentText().toStdString();
    m_options.isExact = m_exact->isChecked();
    warnings = m_warnings;
    const Robot robot = detail::robotOf(*m_description, m_options, warnings);
    m_useBase->setVisible(m_root->currentIndex() == 0 && detail::hasOtherControllerBase(*m_description));
    return inUnits(robot, {robot.units.length, AngleUnit::Degree});
}

} // namespace armscope::ui
