#include "ui/panels/drive_dialog.h"

#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace armscope::ui {
namespace {

constexpr std::array driveMembers{&DriveLimits::rate, &DriveLimits::acceleration, &DriveLimits::effort};

class DriveDialog : public QDialog {
public:
    DriveDialog(Document& document, QWidget* parent) : QDialog(parent), m_document(document), m_fault(makeNote()) {
        setObjectName("driveDialog");
        setWindowTitle(QObject::tr("Motor limits"));
        auto* fields = new QWidget;
        auto* grid = new QGridLayout(fields);
        const QStringList headings{QObject::tr("greatest rate"), QObject::tr("acceleration"),
                                   QObject::tr("torque or force")};
        for (int column = 0; column < 3; ++column)
            grid->addWidget(makeHeading(headings[column]), 0, 1 + 2 * column, 1, 2);
        for (const Joint& joint : document.chain().joints()) {
            const int line = int(m_fields.size()) + 1;
            const QString unit = QString::fromStdString(unitName(quantityOf(joint.type), document.robot().units));
            const QStringList units{unit + "/s", unit + "/s²", joint.type == JointType::Revolute ? "N·m" : "N"};
            grid->addWidget(makeHeading(jointSymbol(document.chain(), m_fields.size())), line, 0);
            m_fields.emplace_back();
            for (int column = 0; column < 3; ++column) {
                const std::optional<double> limit = document.robot().rows[joint.row].drive.*driveMembers.at(column);
                QLineEdit* field = m_fields.back().at(column) =
                    new QLineEdit(limit ? QString::fromStdString(exactText(*limit)) : QString());
                field->setObjectName(QString("drive%1_%2").arg(line).arg(column + 1));
                field->setAccessibleName(QObject::tr("Joint %1, %2").arg(line).arg(headings[column]));
                field->setPlaceholderText(QObject::tr("no limit"));
                field->setFixedWidth(5 * fontMetrics().height());
                grid->addWidget(field, line, 1 + 2 * column);
                grid->addWidget(new QLabel(units[column]), line, 2 + 2 * column);
            }
        }
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &DriveDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        setInk(*m_fault, theme::error);
        QVBoxLayout* column = makeColumn(this);
        column->addWidget(
            makeNote(QObject::tr("What each motor can do, either way. The limits are saved with the robot.")));
        column->addWidget(m_fields.size() > 12 ? makeScrolling(fields) : fields);
        column->addWidget(m_fault);
        column->addWidget(buttons);
    }

    void accept() override {
        const std::optional<QString> fault =
            m_document.edit(QObject::tr("Change the motor limits"), [this](Robot& robot) {
                for (std::size_t joint = 0; joint < m_fields.size(); ++joint) {
                    const std::size_t row = m_document.chain().joints()[joint].row;
                    for (std::size_t column = 0; column < 3; ++column) {
                        const QString text = m_fields[joint].at(column)->text().trimmed();
                        robot.rows[row].drive.*driveMembers.at(column) =
                            text.isEmpty() ? std::nullopt
                                           : std::optional(atPlace("row " + std::to_string(row + 1), [&] {
                                                 return detail::plainNumberOf(text.toStdString());
                                             }));
                    }
                }
            });
        if (fault) m_fault->setText(*fault);
        else QDialog::accept();
    }

private:
    Document& m_document;
    std::vector<std::array<QLineEdit*, 3>> m_fields;
    QLabel* m_fault;
};

} // namespace

QWidget* makeDriveLimitsButton(const QString& name, Document& document) {
    QToolButton* button =
        makeButton(name, QObject::tr("Motor limits…"),
                   QObject::tr("Each motor's greatest rate, acceleration, and torque or force"), [] {});
    QObject::connect(button, &QToolButton::clicked, button,
                     [button, &document] { DriveDialog(document, button->window()).exec(); });
    return button;
}

} // namespace armscope::ui
