#pragma once

#include "core/io/pose_numbers.h"
#include "core/model/input_error.h"
#include "core/model/units.h"
#include "core/spatial/rotation_forms.h"

// The ways in which controllers and programs print a pose, each known by its labels and brackets.
namespace armscope::detail {

/// A maker whose controllers label their angles as another's do, but mean other rotations by them.
struct PoseVendor {
    /// What `--vendor` takes.
    std::string key;
    std::string name;
    std::string formKey;
    /// Such as "R = Rz(A) Ry(B) Rx(C)".
    std::string meaning;
    /// What the maker calls the three numbers, such as "A B C".
    std::string angles;
};

std::span<const PoseVendor> poseVendors();
/// It is null for an unknown key.
const PoseVendor* poseVendorNamed(std::string_view key);

/// One way to read a text. The numbers are x, y and z, and then those of the form.
struct PoseReading {
    /// Such as "KUKA's A B C".
    std::string name;
    /// It is null for a position alone.
    const RotationForm* form = nullptr;
    /// They hold for the numbers that state no unit.
    Units units;
    PoseNumbers numbers;
    const PoseVendor* vendor = nullptr;
};

/// Six numbers as the vendor's controllers print them.
PoseReading readingBy(const PoseVendor& vendor, PoseNumbers numbers);

/// There are several readings where vendors share the labels, and the most likely one comes first. There is none if
/// the structure is not a known one. `own` are the units of the forms that have no usual ones. Throws InputError.
std::vector<PoseReading> readingsOf(const PoseStructure& pose, Units own, Warnings& warnings);

/// The numbers with the position first, as far as labels and headings say where it is.
PoseNumbers withPositionFirst(PoseNumbers numbers);

} // namespace armscope::detail
