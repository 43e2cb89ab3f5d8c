#include "core/spatial/rotation_forms.h"

#include "core/spatial/orientation.h"

#include <algorithm>

namespace armscope::detail {
namespace {

using FormKind = RotationForm::Kind;

std::vector<RotationForm> listRotationForms() {
    using enum Axis;
    std::vector<RotationForm> forms{
        {"rpy", "Roll-pitch-yaw", FormKind::Euler, {"roll", "pitch", "yaw"}, {X, Y, Z}, false},
        {"zyz", "Euler ZYZ", FormKind::Euler, {"φ", "θ", "ψ"}, {Z, Y, Z}},
        {"axis-angle", "Axis, angle", FormKind::AxisAngle, {"kx", "ky", "kz", "θ"}},
        {"quaternion", "Quaternion w x y z", FormKind::QuaternionWxyz, {"qw", "qx", "qy", "qz"}},
        {"quat-xyzw", "Quaternion x y z w", FormKind::QuaternionXyzw, {"qx", "qy", "qz", "qw"}},
        {"rotvec", "Rotation vector (UR)", FormKind::RotationVector, {"RX", "RY", "RZ"}},
        {"abc", "A B C (KUKA)", FormKind::Euler, {"A", "B", "C"}, {Z, Y, X}}};
    for (const bool isMoving : {true, false}) {
        for (const std::string set :
             {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx", "xyx", "xzx", "yxy", "yzy", "zxz", "zyz"}) {
            RotationForm& form = forms.emplace_back(RotationForm{(isMoving ? "moving-" : "fixed-") + set});
            form.isAboutMovingAxes = isMoving;
            for (std::size_t index = 0; index < 3; ++index) {
                form.title += char(set[index] - 'a' + 'A');
                form.axes.at(index) = static_cast<Axis>(set[index] - 'x');
                form.labels.push_back("about " + set.substr(index, 1) +
                                      (isMoving ? std::array{"", "′", "″"}.at(index) : ""));
            }
            form.title += isMoving ? ", moving axes" : ", fixed axes";
        }
    }
    return forms;
}

/// In a frame whose z and y are the first two axes, every set about moving axes is Z Y X or Z Y Z.
RotationNumbers anglesAboutMovingAxes(const std::array<Axis, 3>& axes, const Rotation& rotation) {
    Rotation frame;
    frame << unitVector(axes[1]).cross(unitVector(axes[0])), unitVector(axes[1]), unitVector(axes[0]);
    const Rotation seen = frame.transpose() * rotation * frame;
    if (axes[0] == axes[2]) {
        const EulerZyz angles = eulerZyzOf(seen);
        return {{angles.phi, angles.theta, angles.psi},
                angles.gimbalLock ? std::optional<std::size_t>(2) : std::nullopt};
    }
    const RollPitchYaw angles = rollPitchYawOf(seen);
    return {{angles.yaw, angles.pitch, angles.roll * frame.col(0).dot(unitVector(axes[2])) + 0.0},
            angles.gimbalLock ? std::optional<std::size_t>(2) : std::nullopt};
}

} // namespace

std::string RotationForm::meaning() const {
    if (kind == Kind::AxisAngle) return "a rotation by θ about the unit vector k";
    if (kind == Kind::RotationVector) return "the axis times the angle, in radians";
    if (kind != Kind::Euler) return "w = cos(θ/2), and (x, y, z) is the axis times sin(θ/2)";
    std::string text = "R =";
    for (std::size_t place = 0; place < 3; ++place) {
        const std::size_t index = isAboutMovingAxes ? place : 2 - place;
        text +=
            std::string(" R") + char('x' + static_cast<int>(axes.at(index))) + '(' +
            (labels[index].starts_with("about") ? std::array{"first", "second", "third"}.at(index) : labels[index]) +
            ')';
    }
    return text;
}

std::span<const RotationForm> rotationForms() {
    static const std::vector<RotationForm> forms = listRotationForms();
    return forms;
}

const RotationForm* rotationFormNamed(std::string_view key) {
    const auto form = std::ranges::find(rotationForms(), key, &RotationForm::key);
    return form == rotationForms().end() ? nullptr : &*form;
}

RotationNumbers numbersOf(const RotationForm& form, const Rotation& rotation) {
    if (form.kind == FormKind::Euler && form.isAboutMovingAxes) return anglesAboutMovingAxes(form.axes, rotation);
    if (form.kind == FormKind::Euler) {
        // Rotations about fixed axes are the same ones about moving axes, in the reverse order.
        RotationNumbers numbers = anglesAboutMovingAxes({form.axes[2], form.axes[1], form.axes[0]}, rotation);
        std::ranges::reverse(numbers.values);
        if (numbers.lockedAngle) numbers.lockedAngle = 0;
        return numbers;
    }
    const auto [k, angle] = axisAngleOf(rotation);
    if (form.kind == FormKind::AxisAngle) return {{k.x(), k.y(), k.z(), angle}};
    if (form.kind == FormKind::RotationVector) return {{angle * k.x(), angle * k.y(), angle * k.z()}};
    const Eigen::Quaterniond q = quaternionOf(rotation);
    if (form.kind == FormKind::QuaternionWxyz) return {{std::abs(q.w()), q.x(), q.y(), q.z()}};
    return {{q.x(), q.y(), q.z(), std::abs(q.w())}};
}

Rotation rotationFrom(const RotationForm& form, std::span<const double> values) {
    const Vector3 first(values.data());
    switch (form.kind) {
    case FormKind::AxisAngle: return Eigen::AngleAxisd(values[3], first.normalized()).toRotationMatrix();
    case FormKind::RotationVector: return Eigen::AngleAxisd(first.norm(), first.normalized()).toRotationMatrix();
    case FormKind::QuaternionWxyz:
        return Eigen::Quaterniond(values[0], values[1], values[2], values[3]).normalized().toRotationMatrix();
    case FormKind::QuaternionXyzw: return Eigen::Quaterniond(values.data()).normalized().toRotationMatrix();
    case FormKind::Euler: break;
    }
    Transform product = Transform::Identity();
    for (std::size_t index = 0; index < 3; ++index) {
        const Transform step = turn(form.axes.at(index), values[index]);
        product = form.isAboutMovingAxes ? product * step : step * product;
    }
    return product.linear();
}

} // namespace armscope::detail
