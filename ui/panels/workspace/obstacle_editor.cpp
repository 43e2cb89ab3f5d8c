#include "ui/panels/workspace/obstacle_editor.h"

#include "core/collision/obstacle_on_ray.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "ui/scene/arm_shape.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/measure_fields.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QLineEdit>

namespace armscope::ui {
namespace {

/// The height of the robot's floor. Without one, that of its base, unless the arm needs a pedestal or lies level.
double floorUnder(const ArmState& arm) {
    const std::vector<WorldObstacle>& obstacles = arm.robot().obstacles;
    if (const auto floor = std::ranges::find(obstacles, ObstacleShape::Floor, &WorldObstacle::shape);
        floor != obstacles.end())
        return toSi(floor->xyz[2], Quantity::Length, arm.robot().units);
    const double base = arm.chain().base().translation().z();
    const double drawn = ArmShape(arm.chain()).floorHeight;
    return !arm.isLevel() && base - drawn < 0.15 * arm.chain().size() ? base : drawn;
}

} // namespace

ObstacleEditor::ObstacleEditor(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::obstacles),
      m_list(makeChoice("obstacle", {}, tr("The obstacle to place"),
                        m_settings.setter(&detail::ObstacleSettings::selected))),
      m_name(new QLineEdit),
      m_remove(makeButton("removeObstacle", tr("Remove"), tr("Remove this obstacle"),
                          [this] {
                              if (const std::optional<std::size_t> index = selected())
                                  m_document.edit(tr("Remove an obstacle"),
                                                  [at = std::ptrdiff_t(*index)](Robot& robot) {
                                                      robot.obstacles.erase(robot.obstacles.begin() + at);
                                                  });
                          })),
      m_radius(new MeasureFields("linkRadius", {tr("The radius of the capsules that stand for the links")},
                                 [this](std::size_t, double value) {
                                     m_document.edit(tr("Change the link radius"), [&](Robot& robot) {
                                         robot.linkRadius = inRobotsUnit(value, Quantity::Length);
                                     });
                                     refresh();
                                 })),
      m_centre(new MeasureFields("obstacleCentre", {"x", "y", "z"},
                                 [this](std::size_t axis, double value) {
                                     change([&](WorldObstacle& obstacle) {
                                         obstacle.xyz.at(obstacle.shape == ObstacleShape::Floor ? 2 : axis) =
                                             inRobotsUnit(value, Quantity::Length);
                                     });
                                 })),
      m_size(new MeasureFields("obstacleSize", {tr("Along its x"), tr("Along its y"), tr("Along its z")},
                               [this](std::size_t axis, double value) {
                                   change([&](WorldObstacle& obstacle) {
                                       (obstacle.shape == ObstacleShape::Sphere ? obstacle.radius
                                                                                : obstacle.size.at(axis)) =
                                           inRobotsUnit(value, Quantity::Length);
                                   });
                               })),
      m_angles(new MeasureFields(
          "obstacleAngle", {tr("roll"), tr("pitch"), tr("yaw")}, [this](std::size_t axis, double value) {
              change([&](WorldObstacle& obstacle) { obstacle.rpy.at(axis) = inRobotsUnit(value, Quantity::Angle); });
          })) {
    QToolButton* adding = makeMenuButton(
        "addObstacle", tr("Add obstacle"), tr("Put a floor, a box or a sphere beside the arm"), [this](QMenu& menu) {
            menu.addAction(tr("Floor"), this, [this] { add(ObstacleShape::Floor); })
                ->setEnabled(
                    std::ranges::count(m_document.robot().obstacles, ObstacleShape::Floor, &WorldObstacle::shape) == 0);
            menu.addAction(tr("Box"), this, [this] { add(ObstacleShape::Box); });
            menu.addAction(tr("Sphere"), this, [this] { add(ObstacleShape::Sphere); });
            menu.addSeparator();
            menu.addAction(tr("Remove all obstacles"), this,
                           [this] {
                               m_document.edit(tr("Remove all obstacles"), [](Robot& robot) {
                                   robot.obstacles.clear();
                                   robot.linkRadius.reset();
                               });
                           })
                ->setEnabled(detail::hasCollisions(m_document.robot()));
        });
    m_name->setObjectName("obstacleName");
    m_name->setAccessibleName(tr("The obstacle's name"));
    m_name->setPlaceholderText(tr("Name it"));
    m_name->setToolTip(tr("A name for this obstacle, such as “table”. The 3D view and the messages then use it."));
    m_name->setMaxLength(40);
    connect(m_name, &QLineEdit::editingFinished, this, &ObstacleEditor::rename);
    m_list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_list->setMinimumContentsLength(6);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(2);
    grid->addLayout(makeBar({adding, m_list, m_name, m_remove, nullptr}), 0, 0, 1, 2);
    grid->addWidget(m_centre, 1, 0);
    grid->addWidget(m_size, 1, 1);
    grid->addWidget(m_angles, 2, 0);
    grid->addWidget(m_radius, 2, 1);
    grid->setColumnStretch(0, 6);
    grid->setColumnStretch(1, 5);
}

std::optional<std::size_t> ObstacleEditor::selected() const {
    const std::size_t count = m_document.robot().obstacles.size();
    return count == 0 ? std::nullopt : std::optional(std::min(m_settings->selected, count - 1));
}

double ObstacleEditor::inRobotsUnit(double value, Quantity quantity) const {
    return withoutNoise(fromSi(value, quantity, m_document.robot().units)) + 0.0;
}

void ObstacleEditor::add(ObstacleShape shape) {
    const ArmState& arm = m_document.arm();
    const double size = arm.chain().size();
    const double step = roundStepFor(Quantity::Length, arm.robot().units, size, 1);
    const auto rounded = [&](double length) {
        return inRobotsUnit(step * std::round(length / step), Quantity::Length);
    };
    // Within reach, but to the side of the arm, and each new one farther round.
    const Vector3 base = arm.chain().base().translation();
    const Vector3 up = arm.planeNormal().value_or(Vector3::UnitZ());
    Vector3 outward = arm.toolPose().translation() - base;
    outward -= up * up.dot(outward);
    outward = outward.norm() > 0.05 * size ? outward.normalized() : up.unitOrthogonal();
    const double height = arm.planeNormal() ? up.dot(arm.toolPose().translation() - base) : 0.3 * size;
    const Vector3 centre = base + height * up +
                           Eigen::AngleAxisd(-1.2 - 1.3 * double(arm.robot().obstacles.size()), up) * outward *
                               (arm.planeNormal() ? 0.62 : 0.45) * size;
    WorldObstacle obstacle{shape, {rounded(centre.x()), rounded(centre.y()), rounded(centre.z())}};
    if (shape == ObstacleShape::Floor) obstacle.xyz = {0, 0, rounded(floorUnder(arm))};
    if (shape == ObstacleShape::Box) obstacle.size.fill(rounded(0.2 * size));
    if (shape == ObstacleShape::Box && !arm.planeNormal())
        obstacle.xyz[2] = withoutNoise(rounded(floorUnder(arm)) + obstacle.size[2] / 2);
    if (shape == ObstacleShape::Sphere) obstacle.radius = rounded(0.1 * size);
    m_document.edit(tr("Add an obstacle"), [&](Robot& robot) { robot.obstacles.push_back(obstacle); });
    m_settings.set(&detail::ObstacleSettings::selected, m_document.robot().obstacles.size() - 1);
    m_document.sceneExtras().suggestFit();
}

void ObstacleEditor::rename() {
    if (!m_name->isModified()) return;
    m_name->setModified(false);
    const std::string name = m_name->text().simplified().toStdString();
    change([&name](WorldObstacle& obstacle) { obstacle.name = name; });
}

void ObstacleEditor::change(const std::function<void(WorldObstacle&)>& edit, Gesture gesture) {
    if (const std::optional<std::size_t> index = selected())
        m_document.edit(
            tr("Change an obstacle"), [&edit, at = *index](Robot& robot) { edit(robot.obstacles.at(at)); }, gesture);
    refresh();
}

void ObstacleEditor::refresh() {
    const Robot& robot = m_document.robot();
    const std::optional<std::size_t> index = selected();
    setNumberedItems(*m_list, "%1", 1, robot.obstacles.size());
    for (int item = 0; item < m_list->count(); ++item) {
        m_list->setItemText(item, QString::fromStdString(detail::obstacleLabel(robot, std::size_t(item))));
        // The key to its colour in the 3D view and in joint space.
        QPixmap swatch(12, 12);
        swatch.fill(theme::obstacleColor(std::size_t(item)));
        m_list->setItemIcon(item, swatch);
    }
    m_list->setCurrentIndex(int(index.value_or(0)));
    const WorldObstacle obstacle = index ? robot.obstacles[*index] : WorldObstacle();
    // A name that is still being typed must not be replaced.
    if (!m_name->isModified()) m_name->setText(QString::fromStdString(obstacle.name));
    const auto& model = m_document.collisions().model();
    for (QWidget* widget : std::initializer_list<QWidget*>{m_list, m_name, m_remove, m_centre})
        widget->setVisible(index.has_value());
    m_size->setVisible(obstacle.shape != ObstacleShape::Floor);
    m_angles->setVisible(obstacle.shape == ObstacleShape::Box);
    m_radius->setVisible(model && !model->bodies().front().isDescribed);
    const auto show = [&](MeasureFields& fields, const QString& caption, std::span<const double> given,
                          Quantity quantity) {
        std::vector<double> values(given.begin(), given.end());
        for (double& value : values) value = toSi(value, quantity, robot.units);
        fields.showValues(caption, values, quantity, robot.units, m_document.chain().size());
    };
    const bool isFloor = obstacle.shape == ObstacleShape::Floor;
    const bool isSphere = obstacle.shape == ObstacleShape::Sphere;
    show(*m_centre, isFloor ? tr("height z") : tr("centre"), std::span(obstacle.xyz).last(isFloor ? 1 : 3),
         Quantity::Length);
    show(*m_size, isSphere ? tr("radius") : tr("size"),
         isSphere ? std::span(&obstacle.radius, 1) : std::span<const double>(obstacle.size), Quantity::Length);
    show(*m_angles, tr("angles"), obstacle.rpy, Quantity::Angle);
    show(*m_radius, withUnit(tr("link radius"), Quantity::Length, robot.units),
         std::array{inRobotsUnit(detail::linkRadiusOf(robot, m_document.chain()), Quantity::Length)}, Quantity::Length);
}

DraggableBodies ObstacleEditor::bodies() {
    return {[this](const auto& ray) { return detail::obstacleOnRay(m_document.robot(), ray); },
            [this](std::size_t index) {
                rename();
                m_settings.set(&detail::ObstacleSettings::selected, index);
                return handle();
            }};
}

std::optional<PoseHandle> ObstacleEditor::handle() {
    const std::optional<std::size_t> index = selected();
    if (!index) return std::nullopt;
    const Robot& robot = m_document.robot();
    const WorldObstacle& obstacle = robot.obstacles[*index];
    const double size = m_document.chain().size();
    const bool isFloor = obstacle.shape == ObstacleShape::Floor;
    const bool isLevel = m_document.arm().isLevel();
    PoseHandle handle{
        .pose = detail::poseOf(obstacle, robot.units),
        .moves = {!isFloor, !isFloor, !isLevel || isFloor, false, false, obstacle.shape == ObstacleShape::Box},
        .plane = isFloor ? std::nullopt : std::optional(m_document.arm().planeNormal().value_or(Vector3::UnitZ())),
        .lengthStep = roundStepFor(Quantity::Length, robot.units, size, 0.3),
        .angleStep = roundStepFor(Quantity::Angle, robot.units, size, 1)};
    if (isFloor)
        handle.pose.translation().head<2>() =
            m_document.chain().base().translation().head<2>() - Vector2(0, 0.4 * size);
    handle.moved = [this, isFloor](const Transform& pose, bool isNewDrag) {
        if (isNewDrag) m_drag = m_document.newGesture();
        const RollPitchYaw angles = rollPitchYawOf(pose.linear());
        change(
            [&](WorldObstacle& moved) {
                for (int axis = isFloor ? 2 : 0; axis < 3; ++axis)
                    moved.xyz.at(axis) = inRobotsUnit(pose(axis, 3), Quantity::Length);
                if (moved.shape == ObstacleShape::Box)
                    moved.rpy = {inRobotsUnit(angles.roll, Quantity::Angle),
                                 inRobotsUnit(angles.pitch, Quantity::Angle),
                                 inRobotsUnit(angles.yaw, Quantity::Angle)};
            },
            m_drag);
    };
    return handle;
}

} // namespace armscope::ui
