#include "app/commands/targets.h"

#include "core/base/text_tools.h"
#include "core/io/pose_text.h"
#include "core/io/typed_pose.h"
#include "core/model/compile.h"
#include "core/model/expression.h"

#include <numbers>

namespace armscope::app {
namespace {

double numberOf(const Subject& subject, const Cell& cell, std::optional<Quantity> quantity) {
    const double value = evaluate({.units = subject.units}, cell, quantity);
    return quantity ? toSi(value, *quantity, subject.units) : value;
}

Target readPosition(const Subject& subject, std::string_view list) {
    return {IkGoal::Position, Transform(Eigen::Translation3d(readThree(subject, list, Quantity::Length)))};
}

std::string adviceOnVendors(const detail::PastedPose& pasted) {
    std::vector<std::string> flags;
    flags.reserve(pasted.possibleVendors.size());
    for (const detail::PoseVendor* vendor : pasted.possibleVendors) flags.push_back("--vendor " + vendor->key);
    return "makers mean different rotations by these labels; choose with " + detail::listed(flags, " or ");
}

/// A plain list may hold expressions. Anything else is read as a pendant prints it.
Target readPose(const Subject& subject, const std::string& text, const std::string& place,
                const detail::PoseVendor* vendor) {
    Warnings warnings;
    Target target;
    const std::vector<Cell> cells = splitList(text);
    if ((cells.size() == 12 || cells.size() == 16) && !detail::holdsAny(text, {"X", "x", "]["}) &&
        !detail::holds(text, "],")) {
        std::vector<double> numbers;
        for (const Cell& cell : cells) {
            const bool isLength = numbers.size() % 4 == 3 && numbers.size() < 12;
            numbers.push_back(numberOf(subject, cell, isLength ? std::optional(Quantity::Length) : std::nullopt));
        }
        target.pose = poseFromRows(numbers, warnings);
    } else {
        const detail::PastedPose pasted = detail::poseFromText(text, subject.units, nullptr, warnings, vendor);
        target = {pasted.hasOrientation ? IkGoal::Pose : IkGoal::Position, pasted.pose};
        warnings.push_back("it is taken as " + pasted.reading);
        if (pasted.isGuess) warnings.push_back(adviceOnVendors(pasted));
    }
    printWarnings(warnings, place);
    return target;
}

Rotation readOrientation(const Subject& subject, const Options::Orientation& given) {
    std::vector<Cell> cells = splitList(given.numbers);
    const std::string key = given.form.empty() && !cells.empty() ? textOf(cells.front()) : given.form;
    const detail::RotationForm& form = rotationFormCalled(key);
    if (given.form.empty()) cells.erase(cells.begin());
    std::vector<double> values;
    values.reserve(cells.size());
    for (const Cell& cell : cells)
        values.push_back(
            numberOf(subject, cell, form.isAngle(values.size()) ? std::optional(Quantity::Angle) : std::nullopt));
    if (form.kind == detail::RotationForm::Kind::Euler) warnOfOtherAngleUnit(cells, subject.units, given.flag);
    return detail::checkedRotation(form, values);
}

Target targetOfFlags(const Subject& subject, const Options& options) {
    Target target{IkGoal::Orientation};
    if (options.xyz) target = atPlace("--xyz", [&] { return readPosition(subject, *options.xyz); });
    if (options.xyz && (options.orientation || options.approach || options.pitch)) target.goal = IkGoal::Pose;
    if (options.orientation)
        target.pose.linear() =
            atPlace(options.orientation->flag, [&] { return readOrientation(subject, *options.orientation); });
    if (options.approach) {
        const Vector3 direction =
            atPlace("--approach", [&] { return readThree(subject, *options.approach, std::nullopt); });
        if (direction.isZero(0)) throw InputError("--approach", "the direction has no length");
        target.pose = frameAlong(target.pose.translation(), direction.stableNormalized());
        target.pointing = detail::Pointing::Approach;
    }
    if (options.pitch) {
        const double pitch =
            atPlace("--pitch", [&] { return numberOf(subject, cellFrom(*options.pitch), Quantity::Angle); });
        if (std::abs(pitch) > std::numbers::pi / 2 + 0.001)
            throw InputError("--pitch", "it is the angle above the horizontal, so it lies between −90° and 90°");
        target.pose.linear() = detail::pointingRotation(detail::pointingAxisOf(subject.chain), pitch, 0);
        target.pointing = detail::Pointing::Pitch;
    }
    return target;
}

} // namespace

Vector3 readThree(const Subject& subject, std::string_view list, std::optional<Quantity> quantity) {
    const std::vector<Cell> cells = splitList(list);
    if (cells.size() != 3)
        throw InputError("3 numbers are needed, but " + std::to_string(cells.size()) + " were given");
    return {numberOf(subject, cells[0], quantity), numberOf(subject, cells[1], quantity),
            numberOf(subject, cells[2], quantity)};
}

const detail::RotationForm& rotationFormCalled(std::string_view key) {
    const detail::RotationForm* form = detail::rotationFormNamed(detail::lowered(std::string(key)));
    if (!form)
        throw InputError(detail::inQuotes(key) +
                         " is not a known form of orientation; use rpy, zyz, axis-angle, quaternion, quat-xyzw, "
                         "rotvec, abc, or Euler angles such as moving-zxz and fixed-xyz");
    return *form;
}

std::vector<Target> chosenTargets(const Subject& subject, const Options& options) {
    const detail::PoseVendor* vendor = detail::poseVendorNamed(options.vendor.value_or(""));
    if (options.pose) return {atPlace("--pose", [&] { return readPose(subject, *options.pose, "--pose", vendor); })};
    if (options.xyz || options.orientation) return {targetOfFlags(subject, options)};
    if (!options.batch) throw InputError("ik", "give a target with --pose, --xyz, --rpy or --batch");
    std::vector<Target> targets;
    for (const BatchLine& line : readBatch(*options.batch)) {
        targets.push_back(atPlace(line.place, [&] {
            const std::size_t count = splitList(line.text).size();
            const bool isLabelled = detail::holdsAny(line.text, {"X", "x", "p[", "[[", ")("});
            if (count == 3 && !isLabelled) return readPosition(subject, line.text);
            if (count == 12 || count == 16 || isLabelled || vendor)
                return readPose(subject, line.text, line.place, vendor);
            throw InputError("a target is 3 numbers for a position, or 12 or 16 for a pose, but " +
                             std::to_string(count) + " were given");
        }));
    }
    return targets;
}

detail::PoseGap chosenTolerance(const Subject& subject, const Options& options) {
    if (!options.tolerance) return detail::usualTolerance(subject.chain);
    return atPlace("--tolerance", [&] {
        const std::vector<Cell> cells = splitList(*options.tolerance);
        if (cells.size() != 2) throw InputError("expected a length and an angle, such as 0,0");
        const detail::PoseGap gap{numberOf(subject, cells[0], Quantity::Length),
                                  numberOf(subject, cells[1], Quantity::Angle)};
        if (gap.distance < 0 || gap.angle < 0) throw InputError("it cannot be negative");
        return gap;
    });
}

} // namespace armscope::app
