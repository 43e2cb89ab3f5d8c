#include "ui/panels/inverse/target_controls.h"

#include "core/base/tolerances.h"
#include "core/ik/jog.h"
#include "core/spatial/orientation.h"
#include "ui/panels/inverse/pose_dialog.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QGridLayout>

namespace armscope::ui {
namespace {

Quantity quantityOfField(std::size_t field) { return field < 3 ? Quantity::Length : Quantity::Angle; }

/// The list has the three goals, and then the two ways of pointing.
constexpr int firstPointingItem = 3;

} // namespace

TargetControls::TargetControls(const QString& name, Document& document)
    : m_document(document),
      m_goal(makeChoice(
          name + "Goal", {tr("Position"), tr("Pose"), tr("Orientation"), tr("Point + approach"), tr("Point + pitch")},
          tr("What the tool has to match. An approach is the direction of its z, with its spin left free.\n"
             "A pitch is its angle above the horizontal, with its heading free too."),
          [this](int item) {
              if (item < firstPointingItem) m_document.target().chooseGoal(static_cast<IkGoal>(item));
              else
                  m_document.target().chooseGoal(IkGoal::Pose,
                                                 static_cast<detail::Pointing>(item - firstPointingItem + 1));
          })) {
    m_goal->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_goal->setMinimumContentsLength(7);
    m_goal->view()->setMinimumWidth(m_goal->view()->sizeHintForColumn(0) + fontMetrics().height());
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    grid->addWidget(m_goal, 0, 0);
    QToolButton* matrix =
        makeButton(name + "Matrix", tr("Paste a pose…"),
                   tr("Type or paste the target as a matrix, in another form of angles, or as a pendant prints it"),
                   [this] { askForPose(); });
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
        grid->addWidget(m_labels[field] = new QLabel(' ' + labels[field]), int(field / 3), column, Qt::AlignRight);
        grid->addWidget(m_fields[field], int(field / 3), column + 1);
        grid->setColumnStretch(column + 1, 1);
    }
    for (int row = 0; row < 2; ++row) grid->addWidget(m_units.at(row) = new QLabel, row, 7);
    grid->addWidget(m_notice = makeNote(), 2, 0, 1, 8);
    m_notice->setObjectName(name + "Notice");
}

void TargetControls::refresh() {
    Target& target = m_document.target();
    const detail::Pointing pointing = target.pointing();
    const bool isWhole = pointing == detail::Pointing::Whole;
    m_goal->setCurrentIndex(isWhole ? static_cast<int>(target.goal())
                                    : firstPointingItem + static_cast<int>(pointing) - 1);
    m_labels[5]->setText(isWhole ? tr(" yaw") : tr(" heading"));
    m_notice->hide();
    m_units[0]->setText(suffixOf(Quantity::Length, m_document.robot().units).trimmed());
    m_units[1]->setText(suffixOf(Quantity::Angle, m_document.robot().units).trimmed());
    const Vector3 p = target.pose().translation();
    const RollPitchYaw angles =
        isWhole ? rollPitchYawOf(target.pose().linear()) : detail::pointingAnglesOf(target.pose(), pointingAxis());
    const std::array values{p.x(), p.y(), p.z(), angles.roll, angles.pitch, angles.yaw};
    for (std::size_t field = 0; field < 6; ++field) {
        m_fields[field]->setMeasure(quantityOfField(field), m_document.robot().units, m_document.chain().size());
        m_fields[field]->setValue(std::abs(values[field]) < tolerances::sameGeometry ? 0 : values[field]);
        m_fields[field]->setEnabled(target.goal() != (field < 3 ? IkGoal::Orientation : IkGoal::Position) &&
                                    !(field == 5 && pointing == detail::Pointing::Pitch));
    }
    m_fields[4]->setToolTip(isWhole ? QString()
                                    : tr("The angle of the tool's %1 above the horizontal. Straight down is −90°.")
                                          .arg(QChar('x' + static_cast<int>(pointingAxis()))));
    m_fields[3]->setVisible(isWhole);
    m_labels[3]->setVisible(isWhole);
}

Axis TargetControls::pointingAxis() const {
    return m_document.target().pointing() == detail::Pointing::Pitch ? detail::pointingAxisOf(m_document.chain())
                                                                     : Axis::Z;
}

void TargetControls::enter(std::size_t field) {
    Transform pose = m_document.target().pose();
    if (field < 3) pose.translation()[Eigen::Index(field)] = m_fields[field]->value();
    else if (m_document.target().pointing() != detail::Pointing::Whole)
        pose.linear() = detail::pointingRotation(pointingAxis(), m_fields[4]->value(), m_fields[5]->value());
    else pose.linear() = rotationOf({m_fields[3]->value(), m_fields[4]->value(), m_fields[5]->value()});
    m_document.target().moveTo(pose);
    m_document.sceneExtras().requestInView();
}

void TargetControls::askForPose() {
    Warnings warnings;
    Target& target = m_document.target();
    const std::optional<detail::PastedPose> pasted =
        askAboutPose(this, target.pose(), m_document.robot().units, warnings);
    if (!pasted) return;
    target.chooseGoal(pasted->hasOrientation ? IkGoal::Pose : IkGoal::Position);
    const Gesture gesture = m_document.newGesture();
    target.moveTo(pasted->pose, gesture);
    // Unlike a drag, a jump has no branch to keep.
    const std::vector<IkSolution>& solutions = target.result().solutions;
    if (const auto legal = std::ranges::find_if(solutions, &IkSolution::isWithinLimits);
        !target.presentSolution() && legal != solutions.end())
        target.takePose(legal->q, gesture);
    m_document.sceneExtras().requestInView();
    if (!warnings.empty()) m_notice->setText(tr("Note: %1.").arg(warnings.front().c_str()));
    m_notice->setVisible(!warnings.empty());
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
    if (m_document.target().goal() != IkGoal::Position && !m_document.target().presentSolution() &&
        (distance > tolerances::invisible * size || !target.linear().isApprox(tool.linear(), tolerances::invisible)))
        drawGripper(figure.glass, target, ArmShape(m_document.chain()), theme::translucent(theme::emphasis, 0.6));
    if (distance > 1e-4 * size && !m_document.target().presentSolution()) {
        drawGap(figure.overlay, tool.translation(), target.translation(),
                measureText(distance, Quantity::Length, m_document.robot().units, size), theme::error);
    }
}

} // namespace armscope::ui
