#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/kinematics/rank.h"
#include "core/kinematics/sub_chain.h"
#include "core/workspace/axis_reach.h"
#include "core/workspace/cell_measure.h"
#include "core/workspace/space_grid.h"
#include "core/workspace/survey.h"

#include <Eigen/Eigenvalues>

#include <numbers>

namespace armscope {
namespace {

/// A joint with a shorter column in a generic pose never moves the tool.
constexpr double leastLever = 1e-10;
/// In arm sizes. A least reach that the search cannot tell from zero is zero.
constexpr double reachPrecision = 1e-8;
constexpr double reachesOrigin = 1e-7;
/// In arm sizes. A thinner workspace is measured in its plane.
constexpr double flatThickness = 1e-4;

/// Without the joints that have no range, or that never move the tool point.
Chain withoutIdleJoints(const Chain& chain) {
    std::vector<std::optional<double>> held;
    for (const Joint& joint : chain.joints())
        held.push_back(joint.range.width() > 0 ? std::nullopt : std::optional(joint.range.min));
    const Chain ranged = withJointsHeld(chain, held);
    const Jacobian generic = detail::unitFreeJacobian(ranged, detail::genericPose(ranged, 0), Task::Position);
    held.clear();
    for (Eigen::Index joint = 0; joint < generic.cols(); ++joint)
        held.push_back(generic.col(joint).norm() > leastLever ? std::nullopt : std::optional(0.0));
    return withJointsHeld(ranged, held);
}

/// The least and the greatest |weight · (p − origin)|.
Range reachOf(const Chain& chain, const Vector3& origin, const Rotation& weight = Rotation::Identity()) {
    const std::vector<Vector3> samples = detail::samplePositions(chain, 32768);
    const detail::ReachSolver solver(chain, weight);
    const auto distance = [&](const Vector3& point) { return (weight * (point - origin)).norm(); };
    Range reach{std::numeric_limits<double>::infinity(), 0};
    JointValues q(chain.joints().size());
    for (const std::uint32_t sample :
         detail::bestSamples(samples, 24, [&](const Vector3& point) { return -distance(point); })) {
        detail::sampleConfiguration(chain, sample, q);
        reach.min = std::min(reach.min, solver.approach(origin, q, tolerances::sameGeometry * chain.size()).norm());
    }
    for (const std::uint32_t sample : detail::bestSamples(samples, 24, distance)) {
        detail::sampleConfiguration(chain, sample, q);
        for (int round = 0; round < 40; ++round) {
            const Vector3 tool = toolPose(chain, q).translation();
            reach.max = std::max(reach.max, distance(tool));
            solver.approach(tool + 50 * chain.size() * (weight * (tool - origin)).normalized(), q,
                            reachPrecision * chain.size());
        }
    }
    for (double* end : {&reach.min, &reach.max}) {
        if (*end <= reachesOrigin * chain.size()) *end = 0;
    }
    return reach;
}

/// Of the way from one end of all the ranges to the other, with each joint moving the tool the same way along it. A
/// part that is retraced counts once.
double tracedLength(const Chain& chain) {
    constexpr int steps = 3000;
    const Jacobian generic = detail::unitFreeJacobian(chain, detail::genericPose(chain, 0), Task::Position);
    JointValues from;
    JointValues to;
    for (const Joint& joint : chain.joints()) {
        const bool isAgainst = generic.col(Eigen::Index(from.size())).dot(generic.col(0)) < 0;
        from.push_back(isAgainst ? joint.range.max : joint.range.min);
        to.push_back(isAgainst ? joint.range.min : joint.range.max);
    }
    std::vector<Vector3> points{toolPose(chain, from).translation()};
    double length = 0;
    for (int step = 1; step <= steps; ++step) {
        const Vector3 tool = toolPose(chain, detail::posePartWay(from, to, double(step) / steps)).translation();
        const Vector3 middle = (tool + points.back()) / 2;
        const double piece = (tool - points.back()).norm();
        const auto passesMiddle = [&](const Vector3& one, const Vector3& next) {
            const Vector3 along = next - one;
            const double share = (middle - one).dot(along) / std::max(along.squaredNorm(), tolerances::neverZero);
            return share >= 0 && share <= 1 && (one + share * along - middle).norm() < 0.05 * piece;
        };
        if (std::ranges::adjacent_find(points, passesMiddle) == points.end()) length += piece;
        points.push_back(tool);
    }
    return length;
}

/// The first joint carries the curve into itself, so it is an arc or a line, and every joint moves the tool along it.
double curveLength(const Chain& chain) {
    const detail::ArmAxes axes(chain, detail::genericPose(chain, 0));
    if (chain.isCoupled()) return tracedLength(chain);
    double travel = 0;
    for (const Joint& joint : chain.joints()) travel += joint.range.width();
    return axes.isRevolute(0) ? axes[0].distance(axes.tool()) * std::min(travel, 2 * std::numbers::pi) : travel;
}

/// At the middle of the samples, with z the direction in which they spread least, and that spread.
std::pair<Transform, double> principalAxes(std::span<const Vector3> samples) {
    Vector3 mean = Vector3::Zero();
    for (const Vector3& point : samples) mean += point / double(samples.size());
    Rotation scatter = Rotation::Zero();
    for (const Vector3& point : samples)
        scatter += (point - mean) * (point - mean).transpose() / double(samples.size());
    const Eigen::SelfAdjointEigenSolver<Rotation> solver(scatter);
    Transform axes(Eigen::Translation3d{mean});
    axes.linear() << solver.eigenvectors().col(2), solver.eigenvectors().col(1),
        solver.eigenvectors().col(2).cross(solver.eigenvectors().col(1));
    return {axes, std::sqrt(std::abs(solver.eigenvalues()[0]))};
}

double surfaceArea(const Chain& chain, const Effort& effort) {
    std::vector<Vector3> points;
    points.reserve(50);
    for (int number = 0; number < 50; ++number)
        points.emplace_back(toolPose(chain, detail::genericPose(chain, number)).translation());
    const auto [plane, thickness] = principalAxes(points);
    if (thickness < flatThickness * chain.size()) {
        const Vector3 normal = directionOf(plane, Axis::Z);
        const detail::SpaceGrid space(chain, plane, 160, 2, effort, Rotation::Identity() - normal * normal.transpose());
        return detail::integrateOverReach(
            space.grid, [](const Vector3&) { return 1.0; }, effort);
    }
    // Askew, so that no lines of the lattice run along a cylinder or a rim.
    const detail::SpaceGrid space(chain, turn(Axis::X, 0.43) * turn(Axis::Y, 0.71),
                                  chain.joints().size() <= 8 ? 110 : 60, 3, effort);
    return detail::sheetArea(space.grid, effort);
}

double volume(const Chain& chain, const Effort& effort) {
    const Joint& first = chain.joints().front();
    if (!first.turnsFully || !first.isPlain) {
        const detail::SpaceGrid space(chain, Transform::Identity(), 34, 3, effort);
        return detail::integrateOverReach(
            space.grid, [](const Vector3&) { return 1.0; }, effort);
    }
    // By Pappus's rule, from a section through the first axis. It holds both halves, so each counts half a turn.
    const detail::SpaceGrid space(chain, first.origin * turn(Axis::X, std::numbers::pi / 2), 130, 2, effort);
    const detail::Line axis(first.origin.translation(), directionOf(first.origin, Axis::Z));
    return detail::integrateOverReach(
        space.grid, [&](const Vector3& point) { return std::numbers::pi * axis.distance(point); }, effort);
}

} // namespace

std::optional<detail::AxisReach> detail::reachFromFirstAxis(const Chain& chain,
                                                            std::vector<std::optional<double>> held) {
    const auto first = std::ranges::find(chain.joints(), JointType::Revolute, &Joint::type);
    if (first == chain.joints().end() || !std::all_of(chain.joints().begin(), first + 1, std::mem_fn(&Joint::isPlain)))
        return std::nullopt;
    const auto joint = std::size_t(first - chain.joints().begin());
    // The joints up to it carry the axis and the tool together.
    held.resize(chain.joints().size());
    std::fill_n(held.begin(), joint + 1, 0.0);
    const Transform axis = jointFrames(chain, JointValues(held.size()))[joint];
    const Vector3 z = directionOf(axis, Axis::Z);
    return AxisReach{joint, reachOf(withoutIdleJoints(withJointsHeld(chain, held)), axis.translation(),
                                    Rotation::Identity() - z * z.transpose())};
}

WorkspaceSize workspaceSize(const Chain& chain, const Effort& effort) {
    const Chain moving = withoutIdleJoints(chain);
    WorkspaceSize size{ArmTask(moving, Task::Position).usualRank(), 0, reachOf(moving, moving.base().translation())};
    if (size.dimension == 1) size.measure = curveLength(moving);
    if (size.dimension == 2) size.measure = surfaceArea(moving, effort);
    if (size.dimension == 3) size.measure = volume(moving, effort);
    return size;
}

} // namespace armscope
