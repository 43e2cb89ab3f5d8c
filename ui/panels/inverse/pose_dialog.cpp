#include "ui/panels/inverse/pose_dialog.h"

#include "core/io/matrix_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QPushButton>

namespace armscope::ui {
namespace {

class PoseDialog : public QDialog {
public:
    PoseDialog(QWidget* parent, const Transform& pose, Units units)
        : QDialog(parent), m_pose(pose), m_units(units), m_text(new QPlainTextEdit), m_reading(makeNote()),
          m_buttons(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
        setWindowTitle(tr("Type or paste the target"));
        QStringList forms{tr("The matrix H")};
        for (const detail::RotationForm& form : detail::rotationForms()) forms << QString::fromStdString(form.title);
        m_form = makeChoice("poseForm", forms, tr("How to read numbers that have no labels"), [this](int) {
            if (m_text->toPlainText() == m_shown) showPose();
            else read();
        });
        m_form->setMaxVisibleItems(20);
        m_text->setObjectName("poseText");
        m_text->setAccessibleName(tr("The pose"));
        m_text->setTabChangesFocus(true);
        m_text->setMinimumWidth(32 * fontMetrics().height());
        m_text->setMaximumHeight(8 * fontMetrics().height());
        m_reading->setObjectName("poseReading");
        m_reading->setMinimumHeight(3 * fontMetrics().height());
        QVBoxLayout* column = makeColumn(this);
        column->addWidget(makeNote(
            tr("Paste a pose as a KUKA, Fanuc, ABB or UR pendant or as ROS prints it, or change the numbers.")));
        column->addLayout(makeBar({new QLabel(tr("Form")), m_form, nullptr}));
        column->addWidget(m_text);
        column->addWidget(m_reading);
        column->addWidget(m_buttons);
        connect(m_text, &QPlainTextEdit::textChanged, this, &PoseDialog::read);
        connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        showPose();
    }

    std::optional<detail::PastedPose> pasted;
    Warnings warnings;

private:
    const detail::RotationForm* form() const {
        return m_form->currentIndex() == 0 ? nullptr
                                           : &detail::rotationForms()[std::size_t(m_form->currentIndex() - 1)];
    }

    void showPose() {
        m_shown = QString::fromStdString(form() ? detail::poseText(m_pose, m_units, *form(), 5)
                                                : matrixText(matrixOf(m_pose, m_units), MatrixNotation::Text, 5));
        m_text->setPlainText(m_shown);
        m_text->selectAll();
        m_text->setFocus();
    }

    void read() {
        warnings.clear();
        pasted.reset();
        try {
            pasted = detail::poseFromText(m_text->toPlainText().toStdString(), m_units, form(), warnings);

            m_reading->setText(QString::fromStdString("This is read as " + pasted->reading +
                                                      (pasted->usesGivenForm ? ": " + form()->meaning() : "") + '.'));
        } catch (const InputError& error) {
            m_reading->setText(asSentence(error.what()));
        }
        setInk(*m_reading, pasted ? theme::success : theme::error);
        m_buttons->button(QDialogButtonBox::Ok)->setEnabled(pasted.has_value());
    }

    Transform m_pose;
    Units m_units;
    QString m_shown;
    QComboBox* m_form = nullptr;
    QPlainTextEdit* m_text;
    QLabel* m_reading;
    QDialogButtonBox* m_buttons;
};

} // namespace

std::optional<detail::PastedPose> askAboutPose(QWidget* parent, const Transform& pose, Units units,
                                               Warnings& warnings) {
    PoseDialog dialog(parent, pose, units);
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;
    warnings = dialog.warnings;
    return dialog.pasted;
}

} // namespace armscope::ui
