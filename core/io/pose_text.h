#pragma once

#include "core/io/pose_dialects.h"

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
    /// The vendors who print such a text, if they mean different orientations by it. The most likely one is first.
    std::vector<const PoseVendor*> possibleVendors;
    /// Whether the first of those was assumed, because none of them was chosen.
    bool isGuess = false;
};

/// Controllers and ROS are known by their labels and brackets, and `vendor` decides where several share them. Bare
/// numbers are in `units`. They are a position, a matrix by rows, or a position and an orientation in `form`.
PastedPose poseFromText(std::string_view text, Units units, const RotationForm* form, Warnings& warnings,
                        const PoseVendor* vendor = nullptr);

/// "x 0.5 m, y 0 m, z 0.2 m", and on a second line the orientation with its labels. poseFromText reads it back.
std::string poseText(const Transform& pose, Units units, const RotationForm& form, int decimals);

} // namespace armscope::detail
