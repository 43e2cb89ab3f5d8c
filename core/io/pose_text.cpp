#include "core/io/pose_text.h"

#include "core/base/text_tools.h"
#include "core/io/typed_pose.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"

namespace armscope::detail {
namespace {

constexpr std::size_t longestPoseText = 4000;

/// A number without a unit takes that of the next one that has one, as in "400, 0, 300 mm", or else the last one's.
std::string unitFor(std::span<const PoseNumber> numbers, std::size_t index) {
    for (std::size_t later = index; later < numbers.size(); ++later) {
        if (!numbers[later].unit.empty()) return numbers[later].unit;
    }
    for (std::size_t earlier = index; earlier-- > 0;) {
        if (!numbers[earlier].unit.empty()) return numbers[earlier].unit;
    }
    return "";
}

/// It also sets the unit of that quantity in `units` to the one that was used.
double siValueOf(double value, const std::string& unit, Quantity quantity, Units& units) {
    const bool isLength = quantity == Quantity::Length;
    if (!unit.empty() && lengthUnitNamed(unit).has_value() != isLength)
        throw InputError(exactText(value) + ' ' + unit + " stands where " + (isLength ? "a length" : "an angle") +
                         " belongs");
    units = {lengthUnitNamed(unit).value_or(units.length), angleUnitNamed(unit).value_or(units.angle)};
    return toSi(value, quantity, units);
}

PastedPose poseIn(const PoseReading& reading) {
    const std::span<const PoseNumber> position = std::span(reading.numbers).first(3);
    const std::span<const PoseNumber> orientation = std::span(reading.numbers).subspan(3);
    Units units = reading.units;
    PastedPose pasted{.hasOrientation = reading.form != nullptr};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        pasted.pose.translation()[Eigen::Index(axis)] =
            siValueOf(position[axis].value, unitFor(position, axis), Quantity::Length, units);
    }
    pasted.reading = "a position in " + nameOf(units.length);
    if (!reading.form) return pasted;

    std::vector<double> values;
    for (std::size_t index = 0; index < orientation.size(); ++index) {
        const double value = orientation[index].value;
        if (reading.form->isAngle(index))
            values.push_back(siValueOf(value, unitFor(orientation, index), Quantity::Angle, units));
        else values.push_back(value);
    }
    pasted.pose.linear() = checkedRotation(*reading.form, values);
    pasted.reading += ", and " + reading.name;
    if (reading.form->isAngle(values.size() - 1)) pasted.reading += " in " + nameOf(units.angle);
    return pasted;
}

/// Whether the text is labelled as poseText labels that form. A form with other labels says nothing about this text.
bool isWrittenIn(const RotationForm* form, const PoseReading& reading) {
    return form && reading.form == form && lowered(form->labels.front()) == reading.numbers[3].label;
}

PastedPose poseAmong(const std::vector<PoseReading>& readings, const RotationForm* form, const PoseVendor* vendor) {
    PastedPose pasted = poseIn(readings.front());
    const auto agreesWithFirst = [&pasted](const PoseReading& reading) {
        return poseIn(reading).pose.isApprox(pasted.pose, 1e-12);
    };
    if (std::ranges::all_of(readings, agreesWithFirst)) return pasted;

    auto chosen = std::ranges::find(readings, vendor, &PoseReading::vendor);
    if (chosen == readings.end())
        chosen = std::ranges::find_if(readings, [form](const PoseReading& one) { return isWrittenIn(form, one); });
    if (chosen != readings.end()) pasted = poseIn(*chosen);
    pasted.isGuess = chosen == readings.end();
    for (const PoseReading& reading : readings) pasted.possibleVendors.push_back(reading.vendor);
    return pasted;
}

PastedPose positionIn(const PoseNumbers& numbers, Units units) {
    // A label such as "px" will do, but "ry" is a rotation.
    const auto isUsual = [&numbers](std::size_t axis) {
        const std::string& label = numbers[axis].label;
        return label.empty() || (label.ends_with("xyz"[axis]) && !isOneOf(label, {"ry", "rz"}));
    };
    if (!isUsual(1) || !isUsual(2) || numbers.front().part == PosePart::Orientation)
        throw InputError("three numbers are a position, but these are not labelled x, y and z");
    return poseIn({"", nullptr, units, numbers});
}

PastedPose matrixIn(const PoseNumbers& numbers, Units units, Warnings& warnings) {
    std::vector<double> h(numbers.size());
    std::ranges::transform(numbers, h.begin(), &PoseNumber::value);
    // A pose in the xy plane may be written as a 3×3 matrix.
    const bool isPlanar = h.size() == 9 && h[6] == 0 && h[7] == 0 && h[8] == 1;
    if (isPlanar) h = {h[0], h[1], 0, h[2], h[3], h[4], 0, h[5], 0, 0, 1, 0};
    for (std::size_t index = 3; index < std::min<std::size_t>(h.size(), 12); index += 4)
        h[index] = toSi(h[index], Quantity::Length, units);
    return {poseFromRows(h, warnings), true,
            std::string(isPlanar ? "a planar H" : "H") + " by rows, with p in " + nameOf(units.length)};
}

} // namespace

Rotation checkedRotation(const RotationForm& form, std::span<const double> values) {
    using enum RotationForm::Kind;
    if (values.size() != form.labels.size())
        throw InputError(std::to_string(form.labels.size()) + " numbers are needed, but " +
                         std::to_string(values.size()) + " were given");
    if (form.kind == AxisAngle && Vector3(values.data()).isZero(0)) throw InputError("the axis has no length");
    if (form.kind == QuaternionWxyz || form.kind == QuaternionXyzw) {
        // Two decimals leave errors of up to about this size.
        if (const double length = Eigen::Vector4d(values.data()).norm(); !(std::abs(length - 1) < 0.025))
            throw InputError("the quaternion has the length " + briefText(length, 4) + ", not 1");
    }
    return rotationFrom(form, values);
}

PastedPose poseFromText(std::string_view text, Units units, const RotationForm* form, Warnings& warnings,
                        const PoseVendor* vendor) {
    if (text.size() > longestPoseText) throw InputError("the text is past the limit of 4,000 characters for a pose");
    const PoseStructure structure = poseStructureOf(text);
    const std::vector<PoseReading> readings = readingsOf(structure, units, warnings);
    if (!readings.empty()) return poseAmong(readings, form, vendor);

    const std::size_t count = structure.numbers.size();
    const PoseNumbers numbers = withPositionFirst(structure.numbers);
    if (count == 3) return positionIn(numbers, units);
    if (form && count == 3 + form->labels.size()) {
        PastedPose pasted = poseIn({form->title, form, units, numbers});
        pasted.usesGivenForm = true;
        return pasted;
    }
    if (vendor && count == 6) return poseIn(readingBy(*vendor, numbers));
    if (count == 6) throw InputError("the last 3 numbers could be several kinds of angles; say which form they are in");
    if (count == 7)
        throw InputError("the last 4 numbers could be a quaternion in either order; say which form they are in");
    return matrixIn(structure.numbers, units, warnings);
}

std::string poseText(const Transform& pose, Units units, const RotationForm& form, int decimals) {
    std::vector<std::string> position;
    for (const char axis : {'x', 'y', 'z'})
        position.push_back(
            axis + (' ' + fixedText(fromSi(pose.translation()[axis - 'x'], Quantity::Length, units), decimals)) +
            unitSuffix(Quantity::Length, units));
    std::vector<std::string> orientation;
    for (const double value : numbersOf(form, pose.linear()).values) {
        const bool isAngle = form.isAngle(orientation.size());
        orientation.push_back(form.labels[orientation.size()] + ' ' +
                              fixedText(isAngle ? fromSi(value, Quantity::Angle, units) : value, decimals) +
                              (isAngle ? unitSuffix(Quantity::Angle, units) : ""));
    }
    return joined(position, ", ") + '\n' + joined(orientation, ", ");
}

} // namespace armscope::detail
