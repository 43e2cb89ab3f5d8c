#include "ui/panels/inverse/target_controls.h"

#include "core/base/tolerances.h"
#include "core/ik/jog.h"
#include "core/io/matrix_text.h"
#include "core/io/typed_pose.h"
#include "core/spatial/orientation.h"
#include "ui/document/entries.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>

namespace armscope::ui {
namespace {

Quantity quantityOfField(std::size_t field) { return field < 3 ? Quantity::Length : Quantity::Angle; }

Transform poseFromText(const QString& text, Units units, bool isPlanar, Warnings& warnings) {
    std::vector<double> numbers = numbersFromTyping(text);
    // The 3×3 form of a pose in the xy plane.
    if (const std::vector<double> h = numbers; isPlanar && h.size() == 9 && h[6] == 0 && h[7] == 0 && h[8] == 1)
        numbers = {h[0], h[1], 0, h[2], h[3], h[4], 0, h[5], 0, 0, 1, 0};
    for (std::size_t index = 3; index < std::min<std::size_t>(numbers.size(), 12); index += 4)
        numbers[index] = toSi(numbers[index], Quantity::Length, units);
    return poseFromRows(numbers, warnings);
}

} // namespace

TargetControls::TargetControls(const QString& name, Document& document)
    : m_document(document),
      m_goal(makeChoice(name + "Goal", {tr("Position"), tr("Pose"), tr("Orientation")},
                        tr("Whether the tool has to match the target's position, its orientation, or both"),
                        [this](int goal) { m_document.target().chooseGoal(static_cast<IkGoal>(goal)); })) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    grid->addWidget(m_goal, 0, 0);
    QToolButton* matrix = makeButton(name + "Matrix", tr("Type H…"), tr("Type or paste the target as a matrix"),
                                     [this] { askForMatrix(); });
    matrix->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    grid->addWidget(matrix, 1, 0);
    const std::array<QString, 6> labels{"x", "y", "z", tr("roll"), tr("pitch"), tr("yaw")};
    for (std::size_t field = 0; field < 6; ++field) {
        const auto step = [this, field] {
            return roundStepFor(quantityOfField(field), m_document.robot().units, m_document.chain().size(),
                                field < 3 ? 1 : 5);
        };
        m_fields[field] = makeFreeField(name + QString::number(field), step, [this, field] { enter(field); });
        m_fields[field]->setAccessibleName(labels[field]);
        const int column = 1 + 2 * int(field % 3);
        grid->addWidget(new QLabel(' ' + labels[field]), int(field / 3), column, Qt::AlignRight);
        grid->addWidget(m_fields[field], int(field / 3), column + 1);
        grid->setColumnStretch(column + 1, 1);
    }
    for (int row = 0; row < 2; ++row) grid->addWidget(m_units.at(row) = new QLabel, row, 7);
    grid->addWidget(m_notice = makeNote(), 2, 0, 1, 8);
    m_notice->setObjectName(name + "Notice");
}

void TargetControls::refresh() {
    Target& target = m_document.target();
    m_goal->setCurrentIndex(static_cast<int>(target.goal()));
    m_notice->hide();
    m_units[0]->setText(suffixOf(Quantity::Length, m_document.robot().units).trimmed());
    m_units[1]->setText(suffixOf(Quantity::Angle, m_document.robot().units).trimmed());
    const Vector3 p = target.pose().translation();
    const RollPitchYaw angles = rollPitchYawOf(target.pose().linear());
    const std::array values{p.x(), p.y(), p.z(), angles.roll, angles.pitch, angles.yaw};
    for (std::size_t field = 0; field < 6; ++field) {
        m_fields[field]->setMeasure(quantityOfField(field), m_document.robot().units, m_document.chain().size());
        m_fields[field]->setValue(std::abs(values[field]) < tolerances::sameGeometry ? 0 : values[field]);
        m_fields[field]->setEnabled(target.goal() != (field < 3 ? IkGoal::Orientation : IkGoal::Position));
    }
}

void TargetControls::enter(std::size_t field) {
    Transform pose = m_document.target().pose();
    if (field < 3) pose.translation()[Eigen::Index(field)] = m_fields[field]->value();
    else pose.linear() = rotationOf({m_fields[3]->value(), m_fields[4]->value(), m_fields[5]->value()});
    m_document.target().moveTo(pose);
    m_document.sceneExtras().requestInView();
}

void TargetControls::askForMatrix() {
    const Units units = m_document.robot().units;
    const QString request = tr("The target H, row by row, with p in %1:").arg(nameOf(units.length).c_str());
    const QString shown =
        QString::fromStdString(matrixText(matrixOf(m_document.target().pose(), units), MatrixNotation::Text, 4));
    askUntilUsable(this, tr("Type the target"), request, shown, [&](const QString& text) {
        Warnings warnings;
        const Transform pose = poseFromText(text, units, m_document.arm().planeNormal().has_value(), warnings);
        m_document.target().chooseGoal(IkGoal::Pose);
        m_document.target().moveTo(pose);
        m_document.sceneExtras().requestInView();
        if (!warnings.empty()) m_notice->setText(tr("Note: %1.").arg(warnings.front().c_str()));
        m_notice->setVisible(!warnings.empty());
    });
}

PoseHandle TargetControls::handle() {
    Target& target = m_document.target();
    PoseHandle handle{target.pose(), Rotation::Identity(), possibleMoves(m_document.chain()),
                      m_document.arm().planeNormal()};
    if (target.goal() == IkGoal::Position) std::fill(handle.moves.begin() + 3, handle.moves.end(), false);
    if (target.goal() == IkGoal::Orientation) std::fill_n(handle.moves.begin(), 3, false);
    handle.moved = [this](const Transform& pose, bool isNewDrag) {
        if (isNewDrag) m_drag = m_document.newGesture();
        m_document.target().moveTo(pose, m_drag);
    };
    return handle;
}

void TargetControls::drawResidual(Figure& figure) const {
    const Transform& target = m_document.target().pose();
    const Transform& tool = m_document.arm().toolPose();
    const double size = m_document.chain().size();
    const double distance = (target.translation() - tool.translation()).norm();
    if (m_document.target().goal() != IkGoal::Position &&
        (distance > tolerances::invisible * size || !target.linear().isApprox(tool.linear(), tolerances::invisible)))
        drawGripper(figure.glass, target, ArmShape(m_document.chain()), theme::translucent(theme::emphasis, 0.6));
    if (distance > 1e-4 * size) {
        drawGap(figure.overlay, tool.translation(), target.translation(),
                measureText(distance, Quantity::Length, m_document.robot().units, size), theme::error);
    }
}

} // namespace armscope::ui
