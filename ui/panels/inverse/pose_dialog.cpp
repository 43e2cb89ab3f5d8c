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
        m_vendor = makeChoice("poseVendor", {}, tr("Makers mean different rotations by the same labels"),
                              [this](int) { chooseVendor(); });
        m_vendor->setPlaceholderText(tr("Choose the robot's maker"));
        m_vendorLabel = new QLabel(tr("Printed by"));
        m_text->setObjectName("poseText");
        m_text->setAccessibleName(tr("The pose"));
        m_text->setTabChangesFocus(true);
        m_text->setMinimumWidth(32 * fontMetrics().height());
        m_text->setMaximumHeight(8 * fontMetrics().height());
        m_reading->setObjectName("poseReading");
        m_reading->setMinimumHeight(3 * fontMetrics().height());
        QVBoxLayout* column = makeColumn(this);
        column->addWidget(
            makeNote(tr("Paste a pose as a robot's controller or as ROS prints it, or change the numbers. "
                        "It is taken in this arm's world frame, whatever user frame or tool it names.")));
        column->addLayout(makeBar({new QLabel(tr("Numbers without labels are")), m_form, nullptr}));
        column->addWidget(m_text);
        column->addLayout(makeBar({m_vendorLabel, m_vendor, nullptr}));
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
        m_chosenVendor = nullptr;
        m_shown = QString::fromStdString(form() ? detail::poseText(m_pose, m_units, *form(), 5)
                                                : matrixText(matrixOf(m_pose, m_units), MatrixNotation::Text, 5));
        m_text->setPlainText(m_shown);
        m_text->selectAll();
        m_text->setFocus();
    }

    void chooseVendor() {
        m_chosenVendor = detail::poseVendorNamed(m_vendor->currentData().toString().toStdString());
        read();
    }

    void offerVendors(const std::vector<const detail::PoseVendor*>& vendors) {
        const QSignalBlocker blocker(m_vendor);
        m_vendor->clear();
        for (const detail::PoseVendor* vendor : vendors) {
            m_vendor->addItem(QString::fromStdString(vendor->name + ": " + vendor->meaning),
                              QString::fromStdString(vendor->key));
        }
        m_vendor->setCurrentIndex(m_chosenVendor ? m_vendor->findData(QString::fromStdString(m_chosenVendor->key))
                                                 : -1);
        m_vendor->setVisible(!vendors.empty());
        m_vendorLabel->setVisible(!vendors.empty());
    }

    /// It leaves `pasted` empty until it is clear what the text means.
    void read() {
        warnings.clear();
        pasted.reset();
        std::vector<const detail::PoseVendor*> vendors;
        try {
            const std::string text = m_text->toPlainText().toStdString();
            const detail::PastedPose pose = detail::poseFromText(text, m_units, form(), warnings, m_chosenVendor);
            if (pose.isGuess || m_chosenVendor) vendors = pose.possibleVendors;
            if (pose.isGuess) {
                m_reading->setText(tr("Several makers print these labels, and they mean different rotations by them. "
                                      "Choose the maker above."));
            } else {
                pasted = pose;
                m_reading->setText(sentencesAbout(pose));
            }
        } catch (const InputError& error) {
            m_reading->setText(asSentence(error.what()));
        }
        offerVendors(vendors);
        setInk(*m_reading, pasted ? theme::success : theme::error);
        m_buttons->button(QDialogButtonBox::Ok)->setEnabled(pasted.has_value());
    }

    QString sentencesAbout(const detail::PastedPose& pose) const {
        std::string reading = "This is read as " + pose.reading;
        if (pose.usesGivenForm) reading += ": " + form()->meaning();
        QString sentences = QString::fromStdString(reading + '.');
        for (const std::string& warning : warnings) sentences += ' ' + asSentence(warning);
        return sentences;
    }

    Transform m_pose;
    Units m_units;
    QString m_shown;
    QComboBox* m_form = nullptr;
    QLabel* m_vendorLabel = nullptr;
    QComboBox* m_vendor = nullptr;
    const detail::PoseVendor* m_chosenVendor = nullptr;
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
