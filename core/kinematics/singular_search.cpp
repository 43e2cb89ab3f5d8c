#include "core/kinematics/singular_search.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/rank.h"
#include "core/kinematics/singularity.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace armscope {
namespace {

/// The singular value that a singularity takes away, without units.
double weakestValue(const ArmTask& arm, std::span<const double> q) {
    return detail::leastUsualValue(arm.chain(), q, arm.task(), arm.usualRank());
}

/// The bottom of a valley between two places, by golden sections. It gives up once the floor is plainly above zero.
template <class Function>
std::optional<double> zeroBetween(const Function& height, double low, double high) {
    constexpr double golden = 2 - std::numbers::phi;
    double middle = low + golden * (high - low);
    std::array heights{height(low), height(middle), height(high)};
    for (int round = 0; round < 45; ++round) {
        const double least = std::ranges::min(heights);
        if (least < 0.1 * detail::lostBelow) break;
        if (round >= 2 && least > 0.8 * std::ranges::max(heights)) return std::nullopt;
        const bool isAbove = high - middle > middle - low;
        const double probe = middle + golden * ((isAbove ? high : low) - middle);
        const double probed = height(probe);
        if (probed < heights[1]) {
            (isAbove ? low : high) = std::exchange(middle, probe);
            heights[isAbove ? 0 : 2] = std::exchange(heights[1], probed);
        } else {
            (isAbove ? high : low) = probe;
            heights[isAbove ? 2 : 0] = probed;
        }
    }
    const auto lowest = std::ranges::min_element(heights) - heights.begin();
    if (heights[lowest] > detail::lostBelow) return std::nullopt;
    return std::array{low, middle, high}[lowest];
}

/// Joint space with prismatic joints measured in arm sizes, and the limits.
class SingularDescent {
public:
    SingularDescent(const ArmTask& arm, std::span<const double> start)
        : m_arm(arm), m_start(start.begin(), start.end()) {}

    double distanceTo(const JointValues& q) const { return offsetOf(q).norm(); }

    /// Newton's method on the weakest singular value, each step also sliding along the singular set towards the start.
    std::optional<JointValues> from(JointValues q) const {
        for (int round = 0; round < 150; ++round) {
            const auto [value, slope] = weakestWithSlope(q);
            if (value < tolerances::lastDigits && round >= 12) return q;
            if (slope.norm() < tolerances::sameGeometry) break;
            Eigen::VectorXd step = -value * slope / slope.squaredNorm();
            if (round < 12) {
                const Eigen::VectorXd back = -offsetOf(q);
                step += 0.6 * (back - slope * slope.dot(back) / slope.squaredNorm());
            }
            step *= std::min(1.0, 0.4 / std::max(step.norm(), tolerances::neverZero));
            for (std::size_t joint = 0; joint < q.size(); ++joint) q[joint] += step[joint] * unitOf(joint);
            q = withinLimits(m_arm.chain(), q);
        }
        return weakestValue(m_arm, q) < 0.5 * detail::lostBelow ? std::optional(q) : std::nullopt;
    }

private:
    double unitOf(std::size_t joint) const { return detail::jointUnit(m_arm.chain(), joint); }

    Eigen::VectorXd offsetOf(const JointValues& q) const {
        Eigen::VectorXd offset(q.size());
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            offset[joint] = (q[joint] - m_start[joint]) / unitOf(joint);
        return offset;
    }

    /// With u and v the singular vectors, the slope of σ is uᵀ (∂J/∂q) v. Unlike σ itself, that is smooth through zero.
    std::pair<double, Eigen::VectorXd> weakestWithSlope(JointValues q) const {
        const auto jacobianAt = [&] { return detail::unitFreeJacobian(m_arm.chain(), q, m_arm.task()); };
        const Jacobian jacobian = jacobianAt();
        const detail::Decomposition parts = detail::decompose(jacobian);
        const detail::Vector6 left = parts.directions.col(m_arm.usualRank() - 1);
        const Eigen::VectorXd right = jacobian.transpose().lazyProduct(left).normalized();
        const double value = parts.values[m_arm.usualRank() - 1];
        Eigen::VectorXd slope = Eigen::VectorXd::Zero(std::ssize(q));
        // For the slope by finite differences.
        constexpr double nudge = 1e-6;
        for (std::size_t joint = 0; joint < q.size() && value > tolerances::lastDigits; ++joint) {
            const double original = q[joint];
            q[joint] += nudge * unitOf(joint);
            slope[joint] = left.dot((jacobianAt() - jacobian).lazyProduct(right)) / nudge;
            q[joint] = original;
            if (!allows(m_arm.chain(), joint, original - std::copysign(nudge, slope[joint]) * unitOf(joint)))
                slope[joint] = 0;
        }
        return {value, slope};
    }

    const ArmTask& m_arm;
    JointValues m_start;
};

} // namespace

ClearanceProfile clearanceAlong(const ArmTask& arm, std::span<const double> q, std::size_t joint, Range range,
                                int steps) {
    ClearanceProfile profile;
    JointValues pose(q.begin(), q.end());
    const auto place = [&](int step) { return range.min + range.width() * std::clamp(step, 0, steps) / steps; };
    const auto height = [&](double value) {
        pose.at(joint) = value;
        return weakestValue(arm, pose);
    };
    for (int step = 0; step <= steps; ++step) {
        pose.at(joint) = place(step);
        profile.clearances.push_back(arm.clearance(pose));
    }
    if (arm.usualRank() == 0) return profile;
    const std::vector<double>& values = profile.clearances;
    profile.isSingularThroughout =
        height(place(int(std::ranges::max_element(values) - values.begin()))) < detail::lostBelow;
    for (int step = 0; step <= steps && !profile.isSingularThroughout; ++step) {
        const double before = values[step > 0 ? step - 1 : 1];
        const double after = values[step < steps ? step + 1 : steps - 1];
        const bool isValley =
            values[step] < before && values[step] <= after && values[step] < 0.7 * std::max(before, after);
        if (const auto zero = isValley ? zeroBetween(height, place(step - 1), place(step + 1)) : std::nullopt)
            profile.singularAt.push_back(*zero);
    }
    return profile;
}

std::optional<JointValues> nearestSingularity(const ArmTask& arm, std::span<const double> q) {
    if (arm.usualRank() == 0) return std::nullopt;
    const Chain& chain = arm.chain();
    const JointValues start = withinLimits(chain, q);
    if (weakestValue(arm, start) < detail::lostBelow) return start;
    std::vector<JointValues> starts{start};
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const Joint& moved = chain.joints()[joint];
        const bool isFree = detail::rotatesFreely(chain, joint);
        const Range range = isFree ? Range{q[joint] - 3.2, q[joint] + 3.2} : moved.range;
        for (const double value : clearanceAlong(arm, start, joint, range, 72).singularAt)
            starts.emplace_back(start)[joint] = value;
    }
    for (int number = 0; number < (q.size() <= 12 ? 24 : 2); ++number) {
        JointValues perturbed = detail::genericPose(chain, number);
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            perturbed[joint] = start[joint] + (number % 2 == 0 ? 0.3 : -0.7) * perturbed[joint];
        starts.push_back(withinLimits(chain, perturbed));
    }

    const SingularDescent descent(arm, q);
    std::optional<JointValues> best;
    for (const JointValues& from : starts) {
        const std::optional<JointValues> found = descent.from(from);
        if (found && (!best || descent.distanceTo(*found) < descent.distanceTo(*best) - tolerances::sameGeometry))
            best = found;
    }
    // Joints that play no part come back exactly.
    for (std::size_t joint = 0; best && joint < q.size(); ++joint) {
        JointValues restored = *best;
        restored[joint] = start[joint];
        if (weakestValue(arm, restored) < 0.05 * detail::lostBelow) best = restored;
    }
    return best;
}

std::vector<std::size_t> detail::jointsOutOfSingularity(const ArmTask& arm, std::span<const double> q) {
    struct Depth {
        int lostRank = 0;
        std::size_t causes = 0;
    };
    const auto depthAt = [&arm](std::span<const double> pose) {
        const int lostRank = arm.usualRank() - rankOf(unitFreeJacobian(arm.chain(), pose, arm.task()));
        return lostRank > 0 ? Depth{lostRank, singularityCauses(arm, pose).size()} : Depth();
    };
    const Depth depth = depthAt(q);
    if (depth.lostRank == 0) return {};

    std::vector<std::size_t> endingACause;
    std::vector<std::size_t> raisingTheRank;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        bool endsACause = false;
        bool raisesTheRank = false;
        // There are two unrelated steps, in case one lands on another singularity.
        for (const double step : {0.37, -0.83}) {
            JointValues moved(q.begin(), q.end());
            moved[joint] += step * detail::jointUnit(arm.chain(), joint);
            const Depth after = depthAt(moved);
            endsACause = after.lostRank == 0 || after.causes < depth.causes;
            raisesTheRank = raisesTheRank || after.lostRank < depth.lostRank;
            if (endsACause) break;
        }
        if (endsACause) endingACause.push_back(joint);
        if (raisesTheRank) raisingTheRank.push_back(joint);
    }
    // Where two singularities meet, a joint may raise the rank and yet leave the arm in both of them.
    return endingACause.empty() ? raisingTheRank : endingACause;
}

std::optional<JointValues> detail::descendToSingularity(const ArmTask& arm, const JointValues& q) {
    return SingularDescent(arm, q).from(q);
}

} // namespace armscope
