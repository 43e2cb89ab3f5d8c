#include "core/workspace/region.h"

#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/workspace/contour.h"
#include "core/workspace/filtered.h"
#include "core/workspace/space_grid.h"

namespace armscope {
namespace {

std::vector<Polyline> outlinesOf(const detail::ReachGrid& grid, bool isThin) {
    const Eigen::Array3i& counts = grid.lattice().counts;
    if (!isThin) {
        return detail::traceContours(
            counts.x(), counts.y(), [&](int node) { return grid.isReached(node); },
            [&](int inside, int outside) { return grid.boundaryBetween(inside, outside); });
    }
    constexpr double halfBand = 0.8;
    return detail::traceContours(
        counts.x(), counts.y(), [&](int node) { return grid.gap(node) < halfBand; },
        [&](int inside, int outside) {
            return (halfBand - grid.gap(inside)) / (std::min(grid.gap(outside), 2.0F) - grid.gap(inside));
        });
}

Region regionOn(const Chain& chain, const Transform& plane, bool isProjection, int cells, const Effort& effort,
                const detail::PointFilter& filter = {}) {
    const Vector3 normal = directionOf(plane, Axis::Z);
    detail::SpaceGrid space(chain, plane, cells, 2, effort,
                            Rotation::Identity() - (isProjection ? 1 : 0) * normal * normal.transpose());
    if (filter) space.grid.keepOnly(filter, effort);
    const detail::ReachGrid& grid = space.grid;
    const detail::Lattice& lattice = grid.lattice();

    Region region;
    region.isThin = grid.isThin();
    region.bounds = Eigen::AlignedBox2d(space.bounds.min().head<2>(), space.bounds.max().head<2>());
    region.outlines = outlinesOf(grid, region.isThin);
    const Vector2 corner = (plane.inverse() * lattice.frame.translation()).head<2>();
    for (Polyline& outline : region.outlines) {
        for (Vector2& point : outline) point = corner + lattice.spacing * point;
    }
    return region;
}

} // namespace

Transform detail::uprightFrame(const Vector3& origin, const Vector3& level) {
    Transform frame = Transform::Identity();
    frame.linear() << level, Vector3::UnitZ(), level.cross(Vector3::UnitZ());
    frame.translation() << origin.head<2>(), 0;
    return frame;
}

Region workspaceProjection(const Chain& chain, const Transform& plane, int cells, const Effort& effort) {
    return regionOn(chain, plane, true, cells, effort);
}

Region workspaceSection(const Chain& chain, const Transform& plane, int cells, const Effort& effort) {
    return regionOn(chain, plane, false, cells, effort);
}

Region detail::sectionWhere(const Chain& chain, const Transform& plane, int cells, const PointFilter& filter,
                            const Effort& effort) {
    return regionOn(chain, plane, false, cells, effort, filter);
}

VerticalPlane verticalPlaneThroughTool(const Chain& chain, std::span<const double> q) {
    const Vector3 tool = toolPose(chain, q).translation();
    const std::vector<Transform> frames = jointFrames(chain, q);
    for (std::size_t joint = 0; joint < frames.size() && axisAlong(frames[joint], Vector3::UnitZ()) == Axis::Z;
         ++joint) {
        if (chain.joints()[joint].type != JointType::Revolute) continue;
        const Vector3 onAxis = frames[joint].translation();
        const Vector3 outward(tool.x() - onAxis.x(), tool.y() - onAxis.y(), 0);
        const Vector3 level =
            outward.norm() > tolerances::sameGeometry * chain.size() ? outward.normalized() : Vector3(Vector3::UnitX());
        return {detail::uprightFrame(onAxis, level), true,
                chain.joints()[joint].turnsFully && chain.joints()[joint].isPlain};
    }
    Vector3 level = Vector3::UnitX();
    if (const auto normal = planeNormal(chain); normal && std::abs(normal->z()) < tolerances::sameGeometry)
        level = Vector3::UnitZ().cross(*normal);
    return {detail::uprightFrame(tool - level * level.dot(tool), level)};
}

} // namespace armscope
