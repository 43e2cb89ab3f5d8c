#include "core/kinematics/rates.h"

#include "core/kinematics/forward.h"
#include "core/spatial/orientation.h"

#include <numeric>

namespace armscope::detail {

std::optional<JointValues> ratesFor(const ArmTask& arm, std::span<const double> q, const RateRequest& request) {
    const int rank = std::min(arm.usualRank(), rankOf(unitFreeJacobian(arm.chain(), q, arm.task())));
    if (request.method == RateMethod::Inverse && rank < std::ssize(q)) return std::nullopt;
    const Jacobian jacobian = taskRows(poseAndJacobian(arm.chain(), q, JacobianFrame::Geometric).jacobian, arm.task());
    const Decomposition parts = decompose(jacobian);
    const double damping = request.method == RateMethod::Damped ? request.damping : 0;
    // V Σ' Uᵀ is Jᵀ U (Σ'/Σ) Uᵀ, which needs no V.
    Vector6 weights = Vector6::Zero();
    weights.head(rank) = (parts.values.head(rank).array().square() + damping * damping).inverse();
    const Vector6 pulled = parts.directions * weights.cwiseProduct(parts.directions.transpose() * request.velocity);
    JointValues rates;
    for (const auto column : jacobian.colwise()) rates.push_back(column.dot(pulled));
    return rates;
}

std::vector<RateSample> followRates(const ArmTask& arm, JointValues q, const RateRequest& request, double seconds) {
    const Chain& chain = arm.chain();
    std::vector<RateSample> run;
    JointValues before;
    for (double time = 0; run.size() < 600;) {
        const std::optional<JointValues> rates = ratesFor(arm, q, request);
        if (!rates) break;
        // Undamped, the arm would only chatter across a singularity.
        const bool turnsBack =
            !before.empty() && std::inner_product(before.begin(), before.end(), rates->begin(), 0.0) < 0;
        if (turnsBack && request.method != RateMethod::Damped) break;
        before = *rates;
        double fastest = 0;
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            fastest = std::max(fastest, std::abs((*rates)[joint]) / jointUnit(chain, joint));
        run.push_back({time, q, fastest});
        if (time >= seconds) break;
        const double step = std::min({seconds / 100, 0.02 / fastest, seconds - time});
        time += step;
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            q[joint] += step * (*rates)[joint];
            if (!allows(chain, joint, q[joint])) return run;
        }
    }
    return run;
}

std::vector<LinkVelocity> linkVelocities(const Chain& chain, std::span<const double> q, std::span<const double> rates) {
    if (chain.isCoupled())
        return linkVelocities(chain.uncoupled(), chain.uncoupledValues(q), chain.uncoupledValues(rates));
    std::vector<Transform> frames = framePoses(chain, q);
    frames.push_back(toolPose(chain, q));
    const std::vector<Transform> axes = jointFrames(chain, q);
    std::vector<LinkVelocity> links(1);
    for (std::size_t frame = 1; frame < frames.size(); ++frame) {
        const Vector3 origin = frames[frame].translation();
        // What its own joint adds.
        LinkVelocity own;
        if (const std::optional<std::size_t> joint =
                frame <= chain.rows().size() ? chain.jointOfRow(frame - 1) : std::nullopt) {
            const Vector3 along = rates[*joint] * directionOf(axes[*joint], Axis::Z);
            const bool isRevolute = chain.joints()[*joint].type == JointType::Revolute;
            if (isRevolute) own.angular = along;
            own.linear = isRevolute ? along.cross(origin - axes[*joint].translation()) : along;
        }
        const LinkVelocity before = links.back();
        links.push_back({before.angular + own.angular,
                         before.linear + before.angular.cross(origin - frames[frame - 1].translation()) + own.linear});
    }
    return links;
}

AnalyticJacobian analyticJacobian(const Chain& chain, std::span<const double> q, AnalyticAngles angles) {
    const PoseAndJacobian geometric = poseAndJacobian(chain, q, JacobianFrame::Geometric);
    const Rotation rotation = geometric.pose.linear();
    // Each column of T is the axis of one of the three rotations.
    Rotation axes;
    if (angles == AnalyticAngles::RollPitchYaw)
        axes << rotation.col(0), directionOf(turn(Axis::Z, rollPitchYawOf(rotation).yaw), Axis::Y), Vector3::UnitZ();
    else axes << Vector3::UnitZ(), directionOf(turn(Axis::Z, eulerZyzOf(rotation).phi), Axis::Y), rotation.col(2);
    AnalyticJacobian result{geometric.jacobian, std::abs(axes.determinant())};
    result.isRepresentationSingular = result.determinant < lostBelow;
    if (result.isRepresentationSingular)
        result.jacobian.bottomRows<3>().setConstant(std::numeric_limits<double>::quiet_NaN());
    else result.jacobian.bottomRows<3>() = axes.inverse().lazyProduct(geometric.jacobian.bottomRows<3>());
    return result;
}

} // namespace armscope::detail
