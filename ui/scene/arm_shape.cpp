#include "ui/scene/arm_shape.h"

#include "core/kinematics/planar.h"

#include <algorithm>
#include <numeric>

namespace armscope::ui {
namespace {

/// Mid-range, where a prismatic joint's link has a typical length and direction.
std::vector<RowPlacement> typicalPlacements(const Chain& chain) {
    JointValues q;
    for (const Joint& joint : chain.joints()) q.push_back(joint.range.min + joint.range.width() / 2);
    return rowPlacements(chain, q);
}

/// How far a body can move along its own axis and still sit on a link, signed. 0 if there is no such link.
double roomAlongAxis(const Chain& chain, std::span<const RowPlacement> placements, std::size_t row) {
    const double tiny = 1e-3 * chain.size();
    const Vector3 axis = directionOf(placements[row].screwAboutZ, Axis::Z);
    const Vector3 origin = placements[row].screwAboutZ.translation();
    const double d = placements[row].values.d;
    const bool isAtEndOfD = chain.convention() == Convention::Modified;
    if (row == 0) return (isAtEndOfD ? -d > tiny : d < -tiny) ? chain.size() : -chain.size();
    if (std::abs(d) > tiny) return isAtEndOfD ? -d : d;
    const Vector3 neighbour = row + 1 == placements.size() ? Vector3(placements[row].end * chain.tool().translation())
                                                           : placements[row + 1].end.translation();
    // A wrist's last joint belongs on the side of the hand, even where it is in line with the forearm.
    const bool isLast = row + 1 == placements.size();
    const Vector3 before = placements[row - 1].screwAboutZ.translation();
    for (const Vector3& end : isLast ? std::array{neighbour, before} : std::array{before, neighbour}) {
        if ((end - origin).norm() > tiny && (end - origin).cross(axis).norm() < tiny) return (end - origin).dot(axis);
    }
    return 0;
}

void separateBodies(const Chain& chain, std::span<const RowPlacement> placements, std::vector<ArmShape::Body>& bodies,
                    double spread) {
    std::vector<std::pair<std::size_t, double>> revolutes;
    for (const Joint& joint : chain.joints()) {
        if (joint.type == JointType::Revolute)
            revolutes.emplace_back(joint.row, roomAlongAxis(chain, placements, joint.row));
    }
    // Those with the least room choose first.
    std::ranges::stable_sort(revolutes, {}, [](const auto& entry) { return std::abs(entry.second); });
    const Vector3 tool = linkCorners(chain, placements).back();
    std::vector<std::pair<std::size_t, Vector3>> placed;
    for (const auto& [row, room] : revolutes) {
        ArmShape::Body& body = bodies[row];
        const auto centre = [&, ownRow = row] {
            return Vector3(placements[ownRow].screwAboutZ * Vector3(0, 0, body.offset));
        };
        for (const auto& [other, otherCentre] : placed) {
            const double clearance = 1.05 * bodies[other].radius;
            const bool isNeighbour = std::max(row, other) - std::min(row, other) <= 2;
            if (!isNeighbour || (centre() - otherCentre).norm() > clearance) continue;
            if (room != 0)
                body.halfLength = std::clamp(0.3 * (std::abs(room) - clearance), 0.3 * body.radius, body.halfLength);
            const double wish = row > 0 ? std::min(spread * body.radius, 0.45 * std::abs(room)) : 0;
            body.offset +=
                std::copysign(std::max(clearance + body.halfLength, wish), room != 0                      ? room
                                                                           : row + 1 == placements.size() ? 1
                                                                                                          : -1);
        }
        // The gripper needs room too, where the tool lies in the joint.
        if (room != 0 && (centre() - tool).norm() < 0.5 * body.radius)
            body.offset += std::copysign(0.6 * body.radius + body.halfLength, room);
        placed.emplace_back(row, centre());
    }
}

void shapeSleeve(const Chain& chain, const Joint& joint, ArmShape::Body& body) {
    const DhRow& row = chain.rows()[joint.row];
    const double sign = row.flip ? -1 : 1;
    const auto [shortest, longest] =
        std::minmax({row.d + sign * joint.range.min, row.d + sign * joint.range.max},
                    [](double one, double other) { return std::abs(one) < std::abs(other); });
    const double outward = longest < 0 ? -1 : 1;
    const double mouth = std::max(0.0, outward * shortest - 1.2 * body.radius);
    body.halfLength = std::max(mouth / 2, 1.4 * body.radius);
    body.offset =
        outward * (std::max(mouth, outward * shortest > body.radius ? 2 * body.halfLength : 0) - body.halfLength);
}

/// The fingers carry on from the last link that turns with them. Without one they point along z.
Rotation gripperAxes(const Chain& chain, std::span<const RowPlacement> placements,
                     const std::optional<Vector3>& planeNormal) {
    const Transform tool = (placements.empty() ? chain.base() : placements.back().end) * chain.tool();
    std::vector<Vector3> corners;
    for (const RowPlacement& placement : placements) {
        if (chain.convention() == Convention::Modified) corners.emplace_back(placement.screwAboutX.translation());
        if (placement.values.type == JointType::Revolute) corners.clear();
        corners.emplace_back(placement.screwAboutZ.translation());
        if (chain.convention() == Convention::Standard) corners.emplace_back(placement.screwAboutX.translation());
    }
    if (!placements.empty()) corners.emplace_back(placements.back().end.translation());
    Vector3 approach = Vector3::UnitZ();
    for (const Vector3& corner : corners) {
        const Vector3 toTool = -(tool.inverse() * corner);
        if (toTool.norm() > 1e-3 * chain.size()) approach = toTool;
    }
    Eigen::Index along = 0;
    approach.cwiseAbs().maxCoeff(&along);
    approach = std::copysign(1.0, approach[along]) * Vector3::Unit(along);
    Vector3 opening = along == 1 ? Vector3::UnitX() : Vector3::UnitY();
    if (planeNormal) {
        const Vector3 inPlane = (tool.linear().transpose() * *planeNormal).cross(approach);
        if (inPlane.norm() > 0.5) opening = inPlane.normalized();
    }
    Rotation axes;
    axes << opening.cross(approach), opening, approach;
    return axes;
}

} // namespace

ArmShape::ArmShape(const Chain& whole, double girth, double spread) {
    // A passive row has a body too.
    const Chain& chain = whole.uncoupled();
    const std::vector<RowPlacement> placements = typicalPlacements(chain);
    const std::optional<Vector3> normal = planeNormal(chain);
    const auto rows = double(placements.size());
    // Prismatic joints count as half out. A bare wrist is all joints and no links, so it needs fatter ones.
    double length = chain.tool().translation().norm();
    for (const RowPlacement& placement : placements) length += std::hypot(placement.values.a, placement.values.d);
    length = std::max(length, 0.5 * chain.size());
    const bool isBareWrist = rows > 1 && !normal && length < 1.001 * std::abs(placements.back().values.d) &&
                             placements.back().values.type != JointType::Prismatic;
    baseRadius = girth * length * (isBareWrist ? 0.13 : std::min(0.044, 0.3 / std::max(rows, 1.0)));
    for (std::size_t row = 0; row < placements.size(); ++row) {
        const double radius = baseRadius * (1 - 0.42 * double(row) / std::max(rows - 1, 5.0));
        bodies.push_back({radius, 1.15 * radius, 0});
    }
    for (const Joint& joint : chain.joints()) {
        if (joint.type == JointType::Prismatic) shapeSleeve(chain, joint, bodies[joint.row]);
        else if (chain.convention() == Convention::Modified) bodies[joint.row].offset = placements[joint.row].values.d;
    }
    separateBodies(chain, placements, bodies, spread);
    gripperSize = 1.4 * baseRadius;
    gripper = gripperAxes(chain, placements, normal);

    if (!placements.empty() && placements.back().values.type == JointType::Revolute) {
        const Transform hand = gripperPose(placements.back().end * chain.tool());
        const Vector3 toBody = hand.inverse() * bodyCentre(*this, placements, placements.size() - 1);
        if (toBody.head<2>().norm() < 0.5 * bodies.back().radius && toBody.z() > -0.1 * gripperSize)
            gripperLead = toBody.z() + bodies.back().halfLength + 0.55 * gripperSize;
    }

    // An arm whose first frame is at its shoulder gets a pedestal. Otherwise it would lie in the floor.
    const double base = chain.base().translation().z();
    floorHeight = base - 1.6 * baseRadius;
    if (!(normal && std::abs(normal->z()) > 0.99) && !placements.empty()) {
        const double rise = placements.front().end.translation().z() - base;
        floorHeight = std::min(floorHeight, rise < 0.1 * chain.size() ? base + rise - 0.36 * chain.size() : base);
    }
    if (!placements.empty()) {
        const double drop = bodies[0].halfLength * std::abs(directionOf(placements[0].screwAboutZ, Axis::Z).z());
        floorHeight = std::min(floorHeight, bodyCentre(*this, placements, 0).z() - drop - 0.4 * baseRadius);
    }
    if (base > 0 && base < chain.size()) floorHeight = std::min(floorHeight, 0.0);
}

Vector3 bodyCentre(const ArmShape& shape, std::span<const RowPlacement> placements, std::size_t row) {
    return placements[row].screwAboutZ * Vector3(0, 0, shape.bodies[row].offset);
}

} // namespace armscope::ui
