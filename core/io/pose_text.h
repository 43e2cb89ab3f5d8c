#pragma once

#include "core/model/input_error.h"
#include "core/model/units.h"
#include "core/spatial/rotation_forms.h"

// Poses as pendants and programs print them. Each function throws InputError.
namespace armscope::detail {

/// Angles are in radians. It refuses a quaternion that is further from length 1 than rounding explains.
Rotation checkedRotation(const RotationForm& form, std::span<const double> values);

struct PastedPose {
    Transform pose = Transform::Identity();
    bool hasOrientation = true;
    /// What the text was taken for, with its units: "a position in mm, and KUKA's A B C in deg".
    std::string reading;
    /// Otherwise its labels or brackets told the form.
    bool usesGivenForm = false;
};

/// It knows KUKA, Fanuc, ABB, UR and ROS by their labels and brackets. Bare numbers are in `units`: a position, a
/// matrix by rows, or a position and an orientation in `form`, if one is given.
PastedPose poseFromText(std::string_view text, Units units, const RotationForm* form, Warnings& warnings);

/// "x 0.5 m, y 0 m, z 0.2 m", and on a second line the orientation with its labels. poseFromText reads it back.
std::string poseText(const Transform& pose, Units units, const RotationForm& form, int decimals);

} // namespace armscope::detail
