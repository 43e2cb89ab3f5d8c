#include "ui/panels/frames/build_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/rewrite.h"
#include "core/model/edits.h"
#include "core/spatial/orientation.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QScopedValueRollback>

#include <numbers>

namespace armscope::ui {

BuildPanel::BuildPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::build)),
      m_part(
          makeChoice("buildPart", {}, tr("The axis to place, or the tool"), m_settings.setter(&BuildSettings::part))),
      m_type(makeChoice("buildType", {tr("revolute"), tr("prismatic")}, tr("The joint's type"),
                        [this](int type) {
                            Mechanism mechanism = m_mechanism;
                            mechanism.axes[part()].type = static_cast<JointType>(type);
                            rebuild(tr("Change a joint's type"), mechanism, {}, [&](Robot& robot) {
                                setRowType(robot, this->document().chain().joints()[part()].row,
                                           static_cast<JointType>(type));
                            });
                        })),
      m_remove(makeButton("removeAxis", tr("Remove"), tr("Remove this axis"), [this] { removeAxis(); })),
      m_secondLine(new QLabel), m_pairs(makeNote()) {
    auto* grid = new QGridLayout;
    grid->setSpacing(2);
    grid->addWidget(new QLabel(tr("point")), 0, 0);
    grid->addWidget(m_secondLine, 1, 0);
    for (std::size_t field = 0; field < 6; ++field) {
        const auto step = [this, field] {
            return field >= 3 && !isTool()
                       ? 1
                       : roundStepFor(field < 3 ? Quantity::Length : Quantity::Angle, this->document().robot().units,
                                      this->document().chain().size(), 5);
        };
        m_fields[field] = makeFreeField("axis" + QString::number(field), step, [this, field] { enter(field); });
        m_fields[field]->setAccessibleName(
            (field < 3 ? tr("Point, %1") : tr("Direction or angle, %1")).arg(QChar('x' + int(field % 3))));
        grid->addWidget(m_fields[field], int(field / 3), 1 + int(field % 3));
        grid->setColumnStretch(1 + int(field % 3), 1);
    }
    m_pairs->setObjectName("axisPairs");
    setInk(*m_pairs, theme::ink);
    auto* content = new QWidget;
    refuseCoupledArms();
    QVBoxLayout* column = makeColumn(content);
    column->addLayout(
        makeBar({m_part, m_type, nullptr,
                 makeButton("addAxis", tr("Add an axis"), tr("Add a joint where the tool is, and move the tool on"),
                            [this] { addAxis(); }),
                 m_remove}));
    column->addLayout(grid);
    column->addWidget(makeNote(
        tr("x, y, z in the world, with all joints at zero. Type them, or drag the handle. The table follows.")));
    column->addWidget(m_pairs);
    column->addStretch(1);
    fillWithScrolling(this, content);
}

std::size_t BuildPanel::part() const { return std::min(m_settings->part, m_mechanism.axes.size()); }

Transform BuildPanel::poseOfPart() const {
    if (isTool()) return m_mechanism.tool;
    const JointAxis& axis = m_mechanism.axes[part()];
    return frameAlong(axis.point, axis.direction);
}

Transform BuildPanel::carriage() const {
    const Chain& chain = document().chain();
    const JointValues zero(document().q().size());
    if (isTool()) return document().arm().toolPose() * toolPose(chain, zero).inverse();
    return jointFrames(chain, document().q())[part()] * jointFrames(chain, zero)[part()].inverse();
}

void BuildPanel::refresh() {
    if (m_isRebuilding) return;
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    if (m_builtChain != chain) m_mechanism = mechanismOf(chain);
    m_builtChain = chain;
    if (m_part->count() != int(m_mechanism.axes.size()) + 1) {
        m_part->clear();
        setNumberedItems(*m_part, tr("Axis %1"), 1, m_mechanism.axes.size());
        m_part->addItem(tr("Tool"));
    }
    m_part->setCurrentIndex(int(part()));
    m_type->setEnabled(!isTool());
    m_remove->setEnabled(!isTool());
    if (!isTool()) m_type->setCurrentIndex(static_cast<int>(m_mechanism.axes[part()].type));
    m_secondLine->setText(isTool() ? tr("roll, pitch, yaw") : tr("direction"));
    const Transform pose = poseOfPart();
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    const Vector3 second =
        isTool() ? Vector3(angles.roll, angles.pitch, angles.yaw) : m_mechanism.axes[part()].direction;
    for (int field = 0; field < 6; ++field) {
        const bool isDirection = field >= 3 && !isTool();
        // A direction has no unit, and metres are shown as they are.
        m_fields[field]->setMeasure(field < 3 || isDirection ? Quantity::Length : Quantity::Angle,
                                    isDirection ? Units() : units, chain.size());
        const double value = field < 3 ? pose.translation()[field] : second[field - 3];
        m_fields[field]->setValue(std::abs(value) < tolerances::roundingNoise ? 0 : value);
    }
    m_pairs->setText(pairsText());

    const Transform carried = carriage();
    showExtra({.draw = [this](Figure& figure) { draw(figure); },
               .handle = PoseHandle{.pose = carried * pose,
                                    .axes = carried.linear(),
                                    .moves = {true, true, true, true, true, true},
                                    .moved =
                                        [this](const Transform& moved, bool isNewDrag) {
                                            if (isNewDrag) m_drag = document().newGesture();
                                            movePart(carriage().inverse() * moved, m_drag);
                                        },
                                    .lengthStep = roundStepFor(Quantity::Length, units, chain.size(), 3),
                                    .angleStep = std::numbers::pi / 12}});
}

void BuildPanel::enter(std::size_t field) {
    Mechanism mechanism = m_mechanism;
    const Vector3 typed(m_fields[field / 3 * 3]->value(), m_fields[field / 3 * 3 + 1]->value(),
                        m_fields[field / 3 * 3 + 2]->value());
    if (!isTool()) (field < 3 ? mechanism.axes[part()].point : mechanism.axes[part()].direction) = typed;
    else if (field < 3) mechanism.tool.translation() = typed;
    else mechanism.tool.linear() = rotationOf({typed.x(), typed.y(), typed.z()});
    // On the way from (0, 0, 1) to (1, 0, 0), a direction may well pass through zero.
    if (field >= 3 && !isTool() && typed.isZero(0))
        document().messages().announce(tr("The direction cannot be zero. Give it an x, y or z."));
    else rebuild(tr("Place an axis"), mechanism);
}

void BuildPanel::movePart(const Transform& pose, Gesture gesture) {
    Mechanism mechanism = m_mechanism;
    if (isTool()) mechanism.tool = pose;
    else mechanism.axes[part()] = {pose.translation(), directionOf(pose, Axis::Z), mechanism.axes[part()].type};
    rebuild(tr("Place an axis"), mechanism, gesture);
}

void BuildPanel::addAxis() {
    Mechanism mechanism = m_mechanism;
    mechanism.axes.push_back(
        {mechanism.tool.translation(), mechanism.axes.empty() ? Vector3::UnitZ() : mechanism.axes.back().direction});
    const double length = roundStepFor(Quantity::Length, document().robot().units, document().chain().size(),
                                       150.0 / double(mechanism.axes.size()));
    mechanism.tool.translation() +=
        length * directionOf(frameAlong({0, 0, 0}, mechanism.axes.back().direction), Axis::X);
    rebuild(tr("Add an axis"), mechanism, {}, [](Robot& robot) { insertRow(robot, robot.rows.size(), {}); });
    m_settings.set(&BuildSettings::part, std::max<std::size_t>(m_mechanism.axes.size(), 1) - 1);
}

void BuildPanel::removeAxis() {
    Mechanism mechanism = m_mechanism;
    mechanism.axes.erase(mechanism.axes.begin() + std::ptrdiff_t(part()));
    rebuild(tr("Remove an axis"), mechanism, {},
            [row = document().chain().joints()[part()].row](Robot& robot) { removeRow(robot, row); });
}

void BuildPanel::rebuild(const QString& name, const Mechanism& mechanism, Gesture gesture,
                         const std::function<void(Robot&)>& prepare) {
    {
        const QScopedValueRollback rebuilding(m_isRebuilding, true);
        const auto failure = document().edit(
            name,
            [&](Robot& robot) {
                if (prepare) prepare(robot);
                robot = withTableOf(robot, assignFrames(mechanism, robot.convention).chain);
            },
            gesture);
        if (!failure) m_mechanism = mechanism;
        m_builtChain = document().chain();
    }
    refresh();
}

QString BuildPanel::pairsText() const {
    const std::array relations{tr("skew, with one common normal"), tr("parallel, so the origin was chosen"),
                               tr("antiparallel, so the origin was chosen"), tr("intersecting, so a = 0"),
                               tr("coincident, so origin and x were chosen")};
    QStringList lines;
    try {
        for (const PairChoice& choice : assignFrames(m_mechanism, Convention::Standard).choices) {
            const QString relation = choice.hasTiltRow ? tr("nearly parallel; a fixed row holds the tilt")
                                                       : relations.at(static_cast<std::size_t>(choice.pair.relation));
            lines << tr("Axes %1, %2: %3").arg(lines.size() + 1).arg(lines.size() + 2).arg(relation) +
                         (choice.wasSlideMoved ? tr(" (prismatic axis moved)") : QString());
        }
    } catch (const InputError& error) {
        return error.what();
    }
    return lines.join('\n');
}

void BuildPanel::draw(Figure& figure) const {
    const std::vector<Transform> frames = jointFrames(document().chain(), document().q());
    for (std::size_t joint = 0; joint < frames.size(); ++joint) {
        const QColor color = theme::strong(theme::jointColor(joint), 160);
        const Transform axis = joint == part() ? carriage() * poseOfPart() : frames[joint];
        drawAxisLine(figure.overlay, axis, color, joint == part() ? 2.6 : 1.2);
        const Vector3 along = 0.42 * figure.overlay.camera().span() * directionOf(axis, Axis::Z);
        if (joint != part()) continue;
        figure.overlay.arrow(axis.translation() + 0.85 * along, axis.translation() + along, {color, 2.6});
        figure.overlay.label(tr("axis %1").arg(joint + 1), axis.translation() + along, axis.translation(), color);
    }
}

} // namespace armscope::ui
