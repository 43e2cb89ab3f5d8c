#include "core/parallel/parallel_workspace.h"

#include "core/base/parallel.h"
#include "core/base/tolerances.h"
#include "core/workspace/contour.h"

#include <numeric>

namespace armscope::detail {
namespace {

std::optional<Eigen::AlignedBox3d> platformBounds(const ParallelMechanism& mechanism) {
    std::optional<Eigen::AlignedBox3d> bounds;
    for (std::size_t index = 0; const Leg& leg : mechanism.legs()) {
        const std::optional<Range>& range = mechanism.limits()[index++];
        if (leg.motor == JointType::Prismatic && !range) continue;
        const Vector3 centre = leg.anchor - (mechanism.rotates() ? 0 : 1) * leg.onPlatform;
        const Vector3 half = Vector3::Constant(leg.crank + leg.rodAt(range.value_or(Range()).max) +
                                               (mechanism.rotates() ? leg.onPlatform.norm() : 0));
        const Eigen::AlignedBox3d own(centre - half, centre + half);
        bounds = bounds.value_or(own).intersection(own);
    }
    return bounds;
}

/// If any angle will do at this point, then zero does or one just beside where a leg meets an end of its reach.
std::vector<double> anglesToTry(const ParallelMechanism& mechanism, const Vector3& point) {
    std::vector<double> angles{0};
    for (std::size_t index = 0; mechanism.rotates() && index < mechanism.legs().size(); ++index) {
        const Leg& leg = mechanism.legs()[index];
        const Range lengths = leg.motor == JointType::Prismatic ? mechanism.limits()[index].value_or(Range())
                                                                : Range{leg.rod - leg.crank, leg.rod + leg.crank};
        for (const double length : {lengths.min, lengths.max}) {
            for (const Vector3& end : circleCrossings(point, leg.onPlatform.norm(), leg.anchor, length)) {
                const double angle = std::atan2(leg.onPlatform.cross(end - point).z(), leg.onPlatform.dot(end - point));
                angles.insert(angles.end(), {angle - 1e-6, angle + 1e-6});
            }
        }
    }
    return angles;
}

} // namespace

SideOfMotors sideOfPlatform(const ParallelMechanism& mechanism, const PlatformPose& pose) {
    if (mechanism.isPlanar()) return SideOfMotors::Both;
    return pose.z() > 0 ? SideOfMotors::Above : SideOfMotors::Below;
}

std::optional<double> parallelWorkspaceMeasure(const ParallelMechanism& mechanism, std::optional<WorkingMode> mode,
                                               const Effort& effort, SideOfMotors side) {
    std::optional<Eigen::AlignedBox3d> bounds = platformBounds(mechanism);
    if (!bounds) return std::nullopt;
    if (bounds->isEmpty()) return 0;
    Eigen::AlignedBox3d box = *bounds;
    if (mechanism.isPlanar()) box.min().z() = box.max().z() = 0;
    if (side == SideOfMotors::Below) box.max().z() = 0;
    if (side == SideOfMotors::Above) box.min().z() = 0;
    const std::vector<WorkingMode> modes = mode ? std::vector{*mode} : mechanism.modes();
    const auto isReached = [&](const Vector3& point) {
        for (const double angle : anglesToTry(mechanism, point)) {
            for (const WorkingMode tried : modes) {
                const Posture posture = mechanism.nearestInMode({point.x(), point.y(), point.z(), angle}, tried);
                if (!mechanism.isClosed(posture)) break;
                if (!mechanism.motorPastLimit(posture.q)) return true;
            }
        }
        return false;
    };
    // A low-discrepancy sequence, for as long as too few of its points have hit.
    const Eigen::Array3d strides = mechanism.isPlanar()
                                       ? Eigen::Array3d(0.7548776662466927, 0.5698402909980532, 0)
                                       : Eigen::Array3d(0.8191725133961645, 0.6710436067037893, 0.5497004779019703);
    constexpr std::size_t batch = 32768;
    std::vector<char> hits(batch);
    double reached = 0;
    std::size_t tried = 0;
    for (; reached < (mechanism.isPlanar() ? 20000 : 50000) && tried < 64 * batch; tried += batch) {
        parallelFor(batch, 512, effort, [&](std::size_t index) {
            const Eigen::Array3d turns = double(tried + index) * strides + 0.5;
            hits[index] = char(isReached(box.min().array() + (turns - turns.floor()) * box.sizes().array()));
        });
        reached += std::accumulate(hits.begin(), hits.end(), 0.0);
    }
    return reached / double(tried) * box.sizes().head(mechanism.isPlanar() ? 2 : 3).prod();
}

ParallelSection parallelSection(const ParallelMechanism& mechanism, WorkingMode mode, const Transform& plane,
                                double angle, int cells, const Effort& effort) {
    const Vector3 anchor = mechanism.legs()[0].anchor;
    const Vector3 usual = Vector3::Constant(2 * mechanism.size());
    const Eigen::AlignedBox3d box = platformBounds(mechanism)
                                        .value_or(Eigen::AlignedBox3d(anchor - usual, anchor + usual))
                                        .transformed(plane.inverse());
    const Vector2 spacing = box.sizes().head<2>().cwiseMax(tolerances::invisible * mechanism.size()) / cells;
    const Vector2 corner = box.min().head<2>() - 1.37 * spacing;
    const int side = cells + 4;
    const auto postureAt = [&](const Vector2& place) {
        const Vector2 flat = corner + spacing.cwiseProduct(place);
        const Vector3 point = plane * Vector3(flat.x(), flat.y(), 0);
        return mechanism.nearestInMode({point.x(), point.y(), point.z(), angle}, mode);
    };
    const auto placeOf = [side](int node) -> Vector2 {
        return Eigen::Vector2i(node % side, node / side).cast<double>();
    };
    const auto boundaryOf = [&](bool isClosedAtRim, const std::function<bool(const Posture&)>& holds) {
        std::vector<char> inside(std::size_t(side) * std::size_t(side));
        parallelFor(inside.size(), 256, effort, [&](std::size_t node) {
            const Vector2 place = placeOf(int(node));
            inside[node] = char(!(isClosedAtRim && (place.minCoeff() == 0 || place.maxCoeff() == side - 1)) &&
                                holds(postureAt(place)));
        });
        std::vector<Polyline> curves = traceContours(
            side, side, [&](int node) { return inside[node] != 0; },
            [&](int in, int out) {
                double share = 0.5;
                for (const double half : {0.25, 0.125, 0.0625, 0.03125})
                    share += holds(postureAt(placeOf(in) + share * (placeOf(out) - placeOf(in)))) ? half : -half;
                return share;
            });
        for (Polyline& curve : curves) {
            for (Vector2& point : curve) point = corner + spacing.cwiseProduct(point);
        }
        return curves;
    };
    ParallelSection section;
    section.region.outlines = boundaryOf(true, [&](const Posture& posture) {
        return mechanism.isClosed(posture) && !mechanism.motorPastLimit(posture.q);
    });
    // The band makes a mark of the single point where a prismatic leg has no length.
    section.serialCurves = boundaryOf(false, [&](const Posture& posture) {
        return mechanism.isClosed(posture) &&
               !mechanism.jacobiansAt(posture).isSerialSingular(visiblySingularMargin / 3);
    });
    section.parallelCurves =
        boundaryOf(false, [&](const Posture& posture) { return mechanism.jacobiansAt(posture).parallelMargin > 0; });
    section.region.bounds = {box.min().head<2>(), box.max().head<2>()};
    return section;
}

} // namespace armscope::detail
