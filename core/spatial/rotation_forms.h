#pragma once

#include "core/spatial/transform.h"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

// The ways in which books, programs and controllers write an orientation.
namespace armscope::detail {

struct RotationForm {
    enum class Kind { Euler, AxisAngle, QuaternionWxyz, QuaternionXyzw, RotationVector };

    /// For flags and files: "rpy", "moving-zxz".
    std::string key;
    std::string title;
    Kind kind = Kind::Euler;
    /// One for each number.
    std::vector<std::string> labels;
    /// Of Euler angles, in the order of the rotations.
    std::array<Axis, 3> axes{};
    bool isAboutMovingAxes = true;

    /// Whether the number is shown in the user's angle unit. A rotation vector is always in radians.
    bool isAngle(std::size_t index) const { return kind == Kind::Euler || (kind == Kind::AxisAngle && index == 3); }
    /// Such as "R = Rz(A) Ry(B) Rx(C)".
    std::string meaning() const;
};

/// The usual ones first, and then the twelve sets of Euler angles about moving axes and about fixed ones.
std::span<const RotationForm> rotationForms();
/// Null for an unknown key.
const RotationForm* rotationFormNamed(std::string_view key);

struct RotationNumbers {
    /// Angles are in radians. A quaternion has w ≥ 0.
    std::vector<double> values;
    /// At gimbal lock, the angle that is set to 0.
    std::optional<std::size_t> lockedAngle;
};

RotationNumbers numbersOf(const RotationForm& form, const Rotation& rotation);

/// A quaternion or an axis is scaled to length 1, and must not be zero.
Rotation rotationFrom(const RotationForm& form, std::span<const double> values);

} // namespace armscope::detail
