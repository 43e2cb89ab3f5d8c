#include "core/kinematics/forward.h"

#include "core/kinematics/walk.h"

#include <numbers>

namespace armscope {

Transform toolPose(const Chain& chain, std::span<const double> q) {
    if (chain.isCoupled()) [[unlikely]]
        return toolPose(chain.uncoupled(), chain.uncoupledValues(q));
    return detail::walk(chain, q, [](std::size_t, const detail::Columns&) {}).pose();
}

std::vector<Transform> jointFrames(const Chain& chain, std::span<const double> q) {
    std::vector<Transform> frames;
    if (chain.isCoupled()) {
        const std::vector<Transform> all = jointFrames(chain.uncoupled(), chain.uncoupledValues(q));
        for (const Joint& joint : chain.joints()) {
            const std::size_t own = chain.uncoupled().jointOfRow(joint.row).value();
            frames.push_back(all[own] * turn(Axis::X, chain.couplingMatrix()(Eigen::Index(own), std::ssize(frames)) < 0
                                                          ? std::numbers::pi
                                                          : 0));
        }
        return frames;
    }
    detail::walk(chain, q, [&](std::size_t, const detail::Columns& frame) { frames.push_back(frame.pose()); });
    return frames;
}

std::vector<RowPlacement> rowPlacements(const Chain& chain, std::span<const double> q) {
    if (chain.isCoupled()) return rowPlacements(chain.uncoupled(), chain.uncoupledValues(q));
    detail::requireOneValueAJoint(chain, q);
    std::vector<RowPlacement> placements;
    Transform start = chain.base();
    auto value = q.begin();
    for (DhRow row : chain.rows()) {
        if (row.type != JointType::Fixed) {
            (row.type == JointType::Revolute ? row.theta : row.d) += row.flip ? -*value : *value;
            ++value;
        }
        const Transform aboutZ = turn(Axis::Z, row.theta) * slide(Axis::Z, row.d);
        const Transform aboutX = slide(Axis::X, row.a) * turn(Axis::X, row.alpha);
        if (chain.convention() == Convention::Standard)
            placements.push_back({row, start, start * aboutZ, start * aboutZ * aboutX});
        else placements.push_back({row, start * aboutX, start, start * aboutX * aboutZ});
        start = placements.back().end;
    }
    return placements;
}

std::vector<Transform> framePoses(const Chain& chain, std::span<const double> q) {
    std::vector<Transform> frames{chain.base()};
    for (const RowPlacement& placement : rowPlacements(chain, q)) frames.push_back(placement.end);
    return frames;
}

std::vector<Vector3> linkCorners(const Chain& chain, std::span<const RowPlacement> placements) {
    std::vector<Vector3> corners{chain.base().translation()};
    for (const RowPlacement& placement : placements) {
        corners.emplace_back(
            (chain.convention() == Convention::Standard ? placement.screwAboutX : placement.screwAboutZ).translation());
        corners.emplace_back(placement.end.translation());
    }
    corners.emplace_back((placements.empty() ? chain.base() : placements.back().end) * chain.tool().translation());
    return corners;
}

} // namespace armscope
