#include "ui/panels/transforms/matrix_check_panel.h"

#include "core/spatial/orientation.h"
#include "core/spatial/screw.h"
#include "ui/document/entries.h"
#include "ui/scene/frame_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QLineEdit>

namespace armscope::ui {

MatrixCheckPanel::MatrixCheckPanel(Document& document)
    : SandboxPanel(document), m_text(makeNote()),
      m_greyNote(makeNote(tr("A grey rule has a blank in it, and is used to fill that in."))) {
    auto* grid = new QGridLayout;
    grid->setSpacing(2);
    for (int column = 0; column < 4; ++column) {
        QLabel* heading = makeHeading(QString("noap").at(column));
        if (column < 3) theme::follow(heading, [=] { setInk(*heading, theme::axisColor(static_cast<Axis>(column))); });
        grid->addWidget(heading, 0, column, Qt::AlignCenter);
    }
    for (int entry = 0; entry < 12; ++entry) {
        QLineEdit* field = m_entries.at(entry) = new QLineEdit;
        field->setObjectName("entry" + QString::number(entry));
        field->setAccessibleName(QString("%1 %2").arg(QString("noap").at(entry % 4), QChar('x' + entry / 4)));
        field->setAlignment(Qt::AlignRight);
        theme::follow(field, [field] {
            QPalette colors;
            colors.setColor(QPalette::PlaceholderText, theme::emphasis);
            field->setPalette(colors);
        });
        grid->addWidget(field, 1 + entry / 4, entry % 4);
        connect(field, &QLineEdit::editingFinished, this, [this, entry] { enter(entry); });
    }
    auto* constraints = new QGridLayout;
    for (int index = 0; index < 6; ++index) {
        QLabel* label = m_constraints.at(index) = new QLabel;
        label->setObjectName("constraint" + QString::number(index));
        constraints->addWidget(label, index / 3, index % 3);
    }
    m_text->setObjectName("matrixVerdict");
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addLayout(grid);
    column->addLayout(makeBar({new QLabel(tr("Leave entries blank to have them filled in.")), nullptr,
                               makeButton("clearMatrix", tr("Clear"), tr("Make every entry blank"), [this] {
                                   editSandbox(tr("Clear the matrix"), [](Sandbox& box) { box.matrix = {}; });
                               })}));
    column->addLayout(constraints);
    column->addWidget(m_greyNote);
    column->addWidget(m_text);
    column->addStretch(1);
    fillWithScrolling(this, content);
}

void MatrixCheckPanel::enter(std::size_t entry) {
    QLineEdit& field = *m_entries.at(entry);
    if (!field.isModified()) return;
    field.setModified(false);
    try {
        const std::optional<double> value =
            field.text().trimmed().isEmpty() ? std::nullopt : std::optional(numberFromTyping(field.text()));
        editSandbox(tr("Change the matrix"), [&](Sandbox& box) { box.matrix.at(entry) = value; });
    } catch (const InputError& error) {
        document().messages().refuse(error.what());
    }
    refresh();
}

void MatrixCheckPanel::refresh() {
    const PartialPose& typed = sandbox().matrix;
    if (std::exchange(m_checked, typed) != typed) m_verdict = checkMatrix(typed);
    for (std::size_t entry = 0; entry < 12; ++entry) {
        const auto textOf = [entry](const PartialPose& from, bool isTyped) {
            const std::optional<double>& value = from[entry];
            return !value ? QString() : isTyped ? briefNumberText(*value) : numberText(*value, 3);
        };
        if (!m_entries[entry]->isModified()) m_entries[entry]->setText(textOf(typed, true));
        m_entries[entry]->setPlaceholderText(m_verdict.completed[entry] ? textOf(m_verdict.completed, false)
                                             : m_verdict.sizes[entry]   ? "±" + textOf(m_verdict.sizes, false)
                                                                        : QString("?"));
    }
    const std::array<QString, 6> names{"|n|", "|o|", "|a|", "n·o", "o·a", "a·n"};
    for (std::size_t index = 0; index < 6; ++index) {
        const auto& [value, holds] = m_verdict.constraints[index];
        const QString wanted = index < 3 ? "1" : "0";
        m_constraints[index]->setText(holds ? (value ? "✓ " : "") + names[index] + " = " + wanted
                                            : "✗ " + names[index] +
                                                  (value ? " = " + numberText(*value, 3) : QString(" > 1")));
        setInk(*m_constraints[index], !holds ? theme::error : value ? theme::success : theme::faintInk);
    }
    m_greyNote->setVisible(
        std::ranges::any_of(m_verdict.constraints, [](const Constraint& rule) { return rule.holds && !rule.value; }));
    setInk(*m_text, m_verdict.isPossible ? theme::ink : theme::error);
    m_text->setText(verdictText());
    showStage({Vector3(typed[3].value_or(0), typed[7].value_or(0), typed[11].value_or(0))},
              [this](Figure& figure) { draw(figure); });
}

QString MatrixCheckPanel::verdictText() const {
    if (m_verdict.isLeftHanded)
        return tr("It is left-handed: n × o is −a. That is a mirror image, which no move can make.");
    if (!std::ranges::all_of(m_verdict.constraints, &Constraint::holds))
        return tr("This is not a frame: the columns of R must have length 1 and be perpendicular to each other.");
    if (!m_verdict.isPossible) return tr("No rotation has these entries, whatever stands in the blanks.");
    if (!m_verdict.pose) {
        const auto isOpen = [this](int entry) { return !m_verdict.completed.at(entry); };
        return std::ranges::any_of(std::array{0, 1, 2, 4, 5, 6, 8, 9, 10}, isOpen)
                   ? tr("The given entries are not enough to decide those marked ? or ±.")
                   : tr("R is complete, and a rotation. Nothing in R decides p, so type it to see the conversions.");
    }
    const Rotation rotation = m_verdict.pose->linear();
    const RollPitchYaw rpy = rollPitchYawOf(rotation);
    const EulerZyz zyz = eulerZyzOf(rotation);
    const Eigen::Quaterniond quaternion = quaternionOf(rotation);
    const double degrees = fromSi(1, Quantity::Angle, {});
    return tr("It is a right-handed frame.\nroll, pitch, yaw: %1°\nEuler ZYZ: %2°\nquaternion: %3\nexponential "
              "coordinates: %4\n")
               .arg(tupleText(degrees * Vector3(rpy.roll, rpy.pitch, rpy.yaw)),
                    tupleText(degrees * Vector3(zyz.phi, zyz.theta, zyz.psi)),
                    tupleText(Eigen::Vector4d(quaternion.w(), quaternion.x(), quaternion.y(), quaternion.z())),
                    tupleText(logarithm(*m_verdict.pose).w)) +
           screwText(*m_verdict.pose);
}

/// The columns as they are, so that a wrong one shows.
void MatrixCheckPanel::draw(Figure& figure) const {
    Transform shown = Transform::Identity();
    for (int entry = 0; entry < 12; ++entry) {
        const double value = m_verdict.completed.at(entry).value_or(0);
        shown(entry / 4, entry % 4) = entry % 4 == 3 ? value : std::clamp(value, -4.0, 4.0);
    }
    if (m_verdict.pose) drawScrewAxis(figure, *m_verdict.pose);
    drawBoldFrame(figure.overlay, staged(shown), "noa");
}

} // namespace armscope::ui
