#include "core/frames/exercise.h"

#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/task.h"
#include "core/model/compile.h"

#include <random>

namespace armscope {
namespace {

/// Only the engine's own numbers are used, since the standard fixes those and not a distribution's.
Robot drawArm(std::mt19937& random, Difficulty difficulty) {
    const auto pick = [&random](std::initializer_list<double> values) {
        return values.begin()[random() % values.size()];
    };
    const bool isHard = difficulty == Difficulty::Hard;
    const std::size_t joints = std::array<std::size_t, 3>{3, 4, 6}.at(static_cast<std::size_t>(difficulty));
    const std::size_t prismaticRow = difficulty == Difficulty::Medium ? 1 + random() % 2 : 1 + random() % (2 * joints);
    Robot robot{.units = {LengthUnit::Millimetre, AngleUnit::Degree}};
    for (std::size_t index = 0; index < joints; ++index) {
        Row row;
        const double length = pick({200, 250, 300, 400});
        const double other =
            difficulty == Difficulty::Easy ? 0 : pick({0, 0, 0, 0, 0, 150}) * (isHard ? pick({1, -1}) : 1);
        const bool isAlongZ = index == 0 || index == prismaticRow || random() % 5 < 2;
        row.d = isAlongZ ? length : other + 0.0;
        row.a = isAlongZ ? std::abs(other) : length;
        row.alpha = index + 1 == joints ? 0 : isHard ? pick({0, 90, -90, 90, -90, 180}) : pick({0, 90, -90});
        row.theta = difficulty == Difficulty::Easy || index == 0 ? 0 : pick({0, 0, 0, 90, -90});
        if (index == prismaticRow) {
            row.type = JointType::Prismatic;
            row.limits = {0.0, 200.0};
        }
        robot.rows.push_back(row);
    }
    return robot;
}

/// The zero pose is what a student measures, so nothing in it may double back or reach below the base.
bool isFitToSet(const Chain& chain) {
    const std::size_t joints = chain.joints().size();
    if (ArmTask(chain, joints == 3 ? Task::Position : Task::Pose).usualRank() != int(joints)) return false;
    std::vector<Vector3> visited;
    const std::vector<Vector3> corners = linkCorners(chain, rowPlacements(chain, JointValues(joints)));
    // Seen from the window's usual corner, a link that runs at the viewer would hide those behind it.
    const Vector3 view = Vector3(0.51, -0.77, 0.39).normalized();
    for (std::size_t corner = 1; corner < corners.size(); ++corner) {
        const Vector3 link = corners[corner] - corners[corner - 1];
        const long steps = std::lround(link.norm() / 0.05);
        for (long step = 1; step <= steps; ++step) {
            const Vector3 point = corners[corner - 1] + double(step) / double(steps) * link;
            const auto isNear = [&](const Vector3& old) { return (old - point).cross(view).norm() < 0.125; };
            if (point.z() < 0.02 || (visited.size() > 5 && std::any_of(visited.begin(), visited.end() - 5, isNear)))
                return false;
            visited.push_back(point);
        }
    }
    return true;
}

} // namespace

Robot generatedArm(std::uint32_t seed, Difficulty difficulty) {
    std::mt19937 random(3 * seed + static_cast<std::uint32_t>(difficulty));
    for (;;) {
        Robot robot = drawArm(random, difficulty);
        robot.name = std::array{"Easy", "Medium", "Hard"}.at(static_cast<std::size_t>(difficulty)) +
                     (" arm " + std::to_string(seed));
        if (isFitToSet(compile(robot))) return robot;
    }
}

Robot blankAnswerFor(const Robot& arm) {
    const Chain chain = compile(arm);
    const Chain standard = detail::givenTableOf(chain);
    Robot blank = withTableOf({.units = arm.units, .rows = std::vector<Row>(chain.joints().size())}, standard);
    blank.rows.assign(chain.joints().size(), {});
    return blank;
}

JointValues detail::poseToSet(const Chain& chain) {
    JointValues q;
    for (const Joint& joint : chain.joints()) {
        const DhRow& row = chain.rows()[joint.row];
        const auto lengthAt = [&row](double value) { return std::abs(row.d + (row.flip ? -value : value)); };
        const double rest = std::clamp(0.0, joint.range.min, joint.range.max);
        const double out = lengthAt(joint.range.max) < lengthAt(joint.range.min) ? joint.range.min : joint.range.max;
        const bool showsAtZero = joint.type == JointType::Revolute || (rest == 0 && lengthAt(0) > 0.05 * chain.size());
        q.push_back(showsAtZero ? 0 : (rest + out) / 2);
    }
    return q;
}

void detail::matchTravel(Robot& answer, std::size_t row, const Chain& arm) {
    if (answer.rows[row].type != JointType::Prismatic || answer.rows[row].limits) return;
    const Chain before = compile(answer);
    const auto joint = std::size_t(std::ranges::find(before.joints(), row, &Joint::row) - before.joints().begin());
    if (joint >= arm.joints().size() || arm.joints()[joint].type != JointType::Prismatic) return;
    const Range travel = arm.joints()[joint].range;
    JointValues q = currentPose(answer, before);
    q[joint] = detail::poseToSet(arm)[joint];
    answer.rows[row].limits = {fromSi(travel.min, Quantity::Length, answer.units),
                               fromSi(travel.max, Quantity::Length, answer.units)};
    answer.q = cellsOf(before, q, answer.units);
}

Chain detail::givenTableOf(const Chain& arm) { return assignFrames(mechanismOf(arm), Convention::Standard).chain; }

} // namespace armscope
