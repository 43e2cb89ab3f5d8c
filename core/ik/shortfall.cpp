#include "core/ik/shortfall.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/workspace/sampling.h"

namespace armscope::detail {
namespace {

/// In arm sizes. The sampled workspace counts as flat in a direction in which it spreads less.
constexpr double noSpread = 1e-3;
/// Another branch has to be this much nearer, so that the pose does not flicker as the target moves.
constexpr double clearlyNearer = 1e-4;
/// Two descents that end at one distance agree to about this.
constexpr double asNear = 1e-5;

ShortfallKind whereThePointIs(const Chain& chain, const Vector3& target, const Vector3& nearest) {
    const Vector3 outward = (target - nearest).normalized();
    const int dimension = genericRank(chain, Task::Position);
    // Beyond the rim, nothing of the workspace lies farther out than the target. In a hole, its other side does.
    Range spread;
    for (int sample = 0; sample < 200; ++sample) {
        const double out = outward.dot(toolPose(chain, genericPose(chain, sample)).translation() - nearest);
        spread = {std::min(spread.min, out), std::max(spread.max, out)};
    }
    if (dimension < 3 && spread.width() < noSpread * chain.size()) return ShortfallKind::OffSurface;
    if (spread.max < noSpread * chain.size()) return ShortfallKind::TooFar;
    const bool isSheet = dimension < 3 && spread.max < (target - nearest).norm();
    return isSheet ? ShortfallKind::OffSurface : ShortfallKind::InHole;
}

} // namespace

JointValues bestDescent(const Aim& aim, std::span<const double> nearPose, int starts, bool keepsLimits, int steps) {
    const DescentOptions options{.steps = steps, .keepsLimits = keepsLimits};
    JointValues best =
        keepsLimits ? withinLimits(aim.chain(), nearPose) : JointValues(nearPose.begin(), nearPose.end());
    double least = aim.descend(best, options);
    JointValues q = best;
    for (int start = 0; start < starts && !(least < solvedBelow); ++start) {
        sampleConfiguration(aim.chain(), std::uint32_t(start), q);
        if (const double residual = aim.descend(q, options);
            residual < solvedBelow || residual < least - clearlyNearer) {
            least = residual;
            best = q;
        }
    }
    return best;
}

JointValues descentPreferringLimits(const Aim& aim, std::span<const double> nearPose) {
    const JointValues within = bestDescent(aim, nearPose, 24, true);
    return aim.residual(within) < solvedBelow ? within : bestDescent(aim, nearPose, 24, false);
}

Shortfall shortfallOf(const Aim& aim, const JointValues& nearest, std::span<const double> nearPose) {
    const Chain& chain = aim.chain();
    const Aim point(chain, Task::Position, aim.target());
    const Aim turn(chain, Task::Orientation, aim.target());
    const JointValues toPoint = aim.task() == Task::Pose ? bestDescent(point, nearest, 6, false) : nearest;
    const bool missesPoint = aim.task() != Task::Orientation && point.residual(toPoint) >= solvedBelow;
    Shortfall shortfall{ShortfallKind::OrientationHere, missesPoint ? toPoint : nearest};
    if (missesPoint)
        shortfall.kind = whereThePointIs(chain, aim.target().translation(), toolPose(chain, toPoint).translation());
    else if (turn.residual(bestDescent(turn, nearest, 6, false)) >= solvedBelow)
        shortfall.kind = ShortfallKind::Orientation;

    // Many poses are often as near. The one to show is where the arm would get from its present pose.
    const Aim& judge = missesPoint ? point : aim;
    const DescentOptions toTheEnd{.steps = 150, .keepsLimits = true, .leastGain = 0};
    JointValues own = bestDescent(aim, nearPose, 0, true);
    if (judge.descend(own, toTheEnd) < judge.residual(shortfall.nearest) + asNear) shortfall.nearest = own;
    if (aim.task() != Task::Orientation) shortfall.distance = point.residual(shortfall.nearest) * chain.size();
    if (aim.task() != Task::Position) shortfall.angle = turn.residual(shortfall.nearest);
    fitLimits(chain, shortfall.nearest, nearPose);
    return shortfall;
}

} // namespace armscope::detail
