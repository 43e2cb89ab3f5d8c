#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/kinematics/singular_search.h"
#include "core/kinematics/sub_chain.h"
#include "core/workspace/contour.h"
#include "core/workspace/joint_map.h"

namespace armscope {
namespace {

/// In radians. Searches from several starts end this near each other at one singularity.
constexpr double sameSingularPose = 1e-3;

constexpr int curveSteps = 72;

double alongRange(const Chain& chain, std::size_t joint, double share) {
    return chain.joints()[joint].range.min + share * chain.joints()[joint].range.width();
}

/// The chain with one joint at each of its limits in turn.
std::vector<Chain> chainsAtLimits(const Chain& chain) {
    std::vector<Chain> chains;
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        for (const double share : {0.0, 1.0}) {
            std::vector<std::optional<double>> held(chain.joints().size());
            held[joint] = alongRange(chain, joint, share);
            if (!chain.joints()[joint].turnsFully) chains.push_back(withJointsHeld(chain, held));
        }
    }
    return chains;
}

/// Moving the first joint moves the whole arm, so singularities depend on the others only.
std::vector<Polyline> singularLaterJoints(const ArmTask& arm) {
    return jointMap(arm, LengthUnit::Metre, JointValues(3), {1, 2}, 44).singularCurves;
}

class CurveTracer {
public:
    explicit CurveTracer(const Transform& plane) : m_T_plane_world(plane.inverse()) {}

    /// The tool's path as the first joint sweeps and the others stay.
    Polyline sweep(const Chain& chain, JointValues q) const {
        Polyline path;
        for (int step = 0; step <= curveSteps; ++step) {
            q[0] = alongRange(chain, 0, double(step) / curveSteps);
            path.emplace_back(inPlane(chain, q).head<2>());
        }
        return path;
    }

    /// Where the plane cuts the sheet that the first joint sweeps out of a path of the others. `rest` gives those along
    /// the path, from 0 to 1.
    void cut(const Chain& chain, int pathSteps, const std::function<JointValues(double)>& rest,
             std::vector<Polyline>& curves) const {
        const auto pointAt = [&](const Vector2& place) {
            JointValues q = rest(place.y() / pathSteps);
            q.insert(q.begin(), alongRange(chain, 0, place.x() / curveSteps));
            return inPlane(chain, q);
        };
        std::vector<double> heights;
        for (int y = 0; y <= pathSteps; ++y) {
            // The small lift keeps a sheet that lies in the plane from showing its rounding noise.
            for (int x = 0; x <= curveSteps; ++x)
                heights.push_back(pointAt({x, y}).z() + tolerances::sameGeometry * chain.size());
        }
        for (Polyline& curve : detail::traceContours(
                 curveSteps + 1, pathSteps + 1, [&](int node) { return heights[node] > 0; },
                 [&](int above, int below) { return heights[above] / (heights[above] - heights[below]); })) {
            for (Vector2& point : curve) point = pointAt(point).head<2>();
            curves.push_back(std::move(curve));
        }
    }

    /// The curves that bound a planar chain's folds and patches.
    void addPlanar(const Chain& chain, std::vector<Polyline>& singular, std::vector<Polyline>& limits) const {
        const ArmTask arm(chain, Task::Position);
        if (chain.joints().size() == 1) limits.push_back(sweep(chain, {0}));
        if (arm.usualRank() < 2) return;
        for (const JointValues& q : planarSingularities(arm)) singular.push_back(sweep(chain, q));
        for (const Chain& stopped : chainsAtLimits(chain)) addPlanar(stopped, limits, limits);
    }

private:
    Vector3 inPlane(const Chain& chain, const JointValues& q) const {
        return m_T_plane_world * toolPose(chain, q).translation();
    }

    /// With the first joint at zero, they are single points.
    static std::vector<JointValues> planarSingularities(const ArmTask& arm) {
        const Chain& chain = arm.chain();
        std::vector<JointValues> poses;
        if (chain.joints().size() == 2) {
            for (const double value :
                 clearanceAlong(arm, JointValues(2), 1, chain.joints()[1].range, curveSteps).singularAt)
                poses.push_back({0, value});
            return poses;
        }
        for (const double second : {0.02, 0.27, 0.52, 0.77}) {
            for (const double third : {0.02, 0.27, 0.52, 0.77}) {
                const auto found = detail::descendToSingularity(
                    arm,
                    JointValues{alongRange(chain, 0, 0.5), alongRange(chain, 1, second), alongRange(chain, 2, third)});
                const auto isSame = [&](const JointValues& known) {
                    return std::hypot(known[1] - (*found)[1], known[2] - (*found)[2]) < sameSingularPose;
                };
                if (found && std::ranges::none_of(poses, isSame)) poses.push_back(*found);
            }
        }
        return poses;
    }

    Transform m_T_plane_world;
};

} // namespace

bool detail::hasSectionCurves(const Chain& chain) {
    // The tracing takes it that the first joint, also of the arm with others at their limits, moves all the rest as
    // one.
    return chain.joints().size() <= 3 && (chain.joints().empty() || chain.joints().front().isPlain) &&
           (!chain.isCoupled() || !planeNormal(chain) || chain.joints().size() < 3);
}

SectionCurves sectionCurves(const Chain& chain, const Transform& plane) {
    SectionCurves curves;
    if (!detail::hasSectionCurves(chain)) return curves;
    const CurveTracer tracer(plane);
    if (const std::optional<Vector3> normal = planeNormal(chain)) {
        if (axisAlong(plane, *normal) == Axis::Z) tracer.addPlanar(chain, curves.singular, curves.limits);
        return curves;
    }
    const ArmTask arm(chain, Task::Position);
    if (arm.usualRank() < 3) return curves;
    for (const Chain& stopped : chainsAtLimits(chain)) {
        tracer.cut(
            stopped, curveSteps, [&](double share) { return JointValues{alongRange(stopped, 1, share)}; },
            curves.limits);
    }
    for (const Polyline& piece : singularLaterJoints(arm)) {
        tracer.cut(
            chain, 1,
            [&](double share) {
                return JointValues{std::lerp(piece[0].x(), piece[1].x(), share),
                                   std::lerp(piece[0].y(), piece[1].y(), share)};
            },
            curves.singular);
    }
    return curves;
}

} // namespace armscope
