#include "core/frames/screws.h"

#include "core/model/input_error.h"
#include "core/model/numbers.h"

namespace armscope {

ScrewModel screwModelOf(const Chain& chain) {
    const Mechanism mechanism = mechanismOf(chain);
    ScrewModel model{mechanism.tool};
    for (const auto& [point, direction, type] : mechanism.axes) {
        model.space.push_back(type == JointType::Revolute ? Screw{direction, point.cross(direction)}
                                                          : Screw{Vector3::Zero(), direction});
        model.body.push_back(adjoint(model.home.inverse(), model.space.back()));
    }
    return model;
}

Mechanism mechanismOf(const Transform& home, std::span<const Screw> space) {
    // Allows for screws typed to three decimals.
    constexpr double rounding = 2e-3;
    Mechanism mechanism{{}, home};
    Vector3 last = Vector3::Zero();
    for (const auto& [w, v] : space) {
        const std::string place = "screw " + std::to_string(mechanism.axes.size() + 1);
        if (w.isZero(0)) {
            if (!(std::abs(v.norm() - 1) < rounding))
                throw InputError(place, "with ω = 0 it is a prismatic joint, whose v has the length 1, not " +
                                            briefText(v.norm(), 4));
            mechanism.axes.push_back({last, v.normalized(), JointType::Prismatic});
            continue;
        }
        if (!(std::abs(w.norm() - 1) < rounding))
            throw InputError(place, "ω has the length " + briefText(w.norm(), 4) +
                                        ", but it is 1 for a revolute joint and 0 for a prismatic one");
        if (!(std::abs(w.dot(v)) <= rounding * v.norm()))
            throw InputError(
                place,
                "v is not perpendicular to ω, so it would rotate and translate at once, as a helical joint does");
        // Any point of the axis would do. The one nearest to the last keeps the arm together.
        const Vector3 point = w.cross(v) / w.squaredNorm();
        last = point + w.normalized().dot(last - point) * w.normalized();
        mechanism.axes.push_back({last, w.normalized()});
    }
    return mechanism;
}

Transform productOfExponentials(const ScrewModel& model, std::span<const double> q) {
    Transform pose = model.home;
    for (std::size_t joint = q.size(); joint-- > 0;) pose = exponential(model.space.at(joint), q[joint]) * pose;
    return pose;
}

Eigen::Matrix<double, 6, 1> numbersOf(const Screw& screw, LengthUnit unit) {
    Eigen::Matrix<double, 6, 1> numbers;
    numbers << screw.w, (screw.w.isZero(0) ? 1 : fromSi(1, Quantity::Length, {unit})) * screw.v;
    return numbers.array() + 0.0;
}

} // namespace armscope
