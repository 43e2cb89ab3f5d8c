#include "core/io/pose_text.h"

#include "core/base/text_tools.h"
#include "core/io/typed_pose.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <numbers>
#include <utility>

namespace armscope::detail {
namespace {

constexpr std::size_t longestPoseText = 4000;

struct LabelledNumber {
    /// In lower case. Empty without one.
    std::string label;
    double value = 0;
    std::string unit;
};

/// As in "X - 400". At the start of a line it is the mark of a list's item.
bool isLooseMinus(const std::string& text, std::size_t at) {
    if (text[at] != '-' || at == 0) return false;
    const std::size_t before = text.find_last_not_of(" \t", at - 1);
    const std::size_t after = text.find_first_not_of(' ', at + 1);
    return before != std::string::npos && text[before] != '\n' && after != std::string::npos &&
           isAsciiDigit(text[after]);
}

std::vector<LabelledNumber> labelledNumbersIn(std::string_view original) {
    std::string text = lowered(replaced(std::string(original), {{"−", "-"},
                                                                {"–", "-"},
                                                                {"—", "-"},
                                                                {"°", " deg "},
                                                                {"′", ""},
                                                                {"″", ""},
                                                                {"φ", "phi"},
                                                                {"θ", "theta"},
                                                                {"ψ", "psi"}}));
    // A comma between digits is a decimal one if nothing else is, and spaces part the numbers.
    if (!holds(text, ".") && !holds(text, ", ") && holdsAny(trimmed(text), {" ", "\t", ";"}) && !holds(text, "["))
        std::ranges::replace(text, ',', '.');
    std::vector<LabelledNumber> numbers;
    std::string label;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t digit = std::min(text.find_first_not_of("+-.", at), text.size());
        std::size_t end = at + 1;
        if (digit <= at + 2 && isAsciiDigit(text[digit])) {
            end = std::min(text.find_first_not_of("0123456789.", digit), text.size());
            if (text[end] == 'e' &&
                (isAsciiDigit(text[end + 1]) ||
                 (end + 2 < text.size() && holds("+-", text.substr(end + 1, 1)) && isAsciiDigit(text[end + 2]))))
                end = std::min(text.find_first_not_of("0123456789", end + 2), text.size());
            const std::optional<double> value = parseNumber(text.substr(at, end - at));
            // ABB marks an unused axis with 9E9.
            if (!value || std::abs(*value) > 10 * limits::magnitude)
                throw InputError(inQuotes(text.substr(at, end - at)) + " is not a usable number");
            numbers.push_back({std::exchange(label, {}), *value});
        } else if (isAsciiLetter(text[at])) {
            // In "x100" the digits are the value, but in "q1" and "e6pos" part of the word.
            while (isAsciiLetter(text[end]) ||
                   (isAsciiDigit(text[end]) && !isOneOf(text.substr(at, end - at), {"x", "y", "z", "a", "b", "c"})))
                ++end;
            const std::string word = text.substr(at, end - at);
            const bool isUnit = (lengthUnitNamed(word) || angleUnitNamed(word)) && word != "in";
            if ((isUnit || (word == "in" && !holds(text, "in quaternion"))) && label.empty() && !numbers.empty())
                numbers.back().unit = word;
            else if (!isUnit) label = word;
            if (word == "pi" || word == "nan" || word == "inf")
                throw InputError("a pose has to be plain numbers, without " + word);
        } else if (isLooseMinus(text, at)) {
            throw InputError("a minus sign stands apart from its number; write it without the space");
        } else if (holds("*/", text.substr(at, 1)) && at > 0 && isAsciiDigit(text[at - 1])) {
            throw InputError("a pose has to be plain numbers, without " + text.substr(at, 1));
        }
        at = end;
    }
    return numbers;
}

/// A way of writing a pose: x, y and z come first, and then the form's numbers.
struct PoseDialect {
    std::string name;
    const RotationForm* form;
    Units units;
    std::vector<LabelledNumber> numbers;
};

/// The numbers with these labels, in that order. A label that comes twice takes its later number the second time.
std::vector<LabelledNumber> picked(std::vector<LabelledNumber> numbers,
                                   std::initializer_list<std::string_view> labels) {
    std::vector<LabelledNumber> chosen;
    for (const std::string_view label : labels) {
        const auto number = std::ranges::find(numbers, label, &LabelledNumber::label);
        if (number == numbers.end()) return {};
        chosen.push_back(*number);
        numbers.erase(number);
    }
    return chosen;
}

/// "X 1,400.5" would otherwise be read as X = 1.
void refuseSplitCoordinates(const std::vector<LabelledNumber>& numbers) {
    if (picked(numbers, {"x", "y", "z"}).empty()) return;
    for (std::size_t index = 0; index + 2 < numbers.size(); ++index) {
        if (isOneOf(numbers[index].label, {"x", "y", "z"}) && numbers[index + 1].label.empty() &&
            !numbers[index + 2].label.empty())
            throw InputError("two numbers follow " + numbers[index].label + "; write it without a mark for thousands");
    }
}

std::optional<PoseDialect> dialectOf(const std::string& text, const std::vector<LabelledNumber>& numbers, Units own) {
    constexpr Units pendant{LengthUnit::Millimetre, AngleUnit::Degree};
    constexpr Units si{LengthUnit::Metre, AngleUnit::Radian};
    const std::string tight = replaced(lowered(text), {{" ", ""}, {"\n", ""}});
    const auto from = [&](std::string_view label, std::size_t count) {
        const auto first = std::ranges::find(numbers, label, &LabelledNumber::label);
        return std::size_t(numbers.end() - first) < count ? std::vector<LabelledNumber>()
                                                          : std::vector(first, first + std::ptrdiff_t(count));
    };
    std::vector<LabelledNumber> echoed = from("translation", 3);
    std::ranges::copy(from(holds(tight, "(xyzw)") ? "xyzw" : "quaternion", 4), std::back_inserter(echoed));
    const std::size_t start = tight.find("[[");
    const bool isRapid = start != std::string::npos && numbers.size() >= 7 &&
                         std::ranges::count(tight.substr(start, tight.find(']', start) - start), ',') == 2 &&
                         numbers.size() != 9;
    std::vector<LabelledNumber> turned = picked(numbers, {"x", "y", "z", "rx", "ry", "rz"});
    // UR's pendant and Yaskawa's have the same labels.
    const bool isVector = !turned.empty() && turned[3].unit != "deg" &&
                          std::hypot(turned[3].value, turned[4].value, turned[5].value) < 2 * std::numbers::pi + 0.01;
    const bool isSmall = !turned.empty() && std::hypot(turned[0].value, turned[1].value, turned[2].value) < 5;
    for (const PoseDialect& dialect : std::initializer_list<PoseDialect>{
             {"KUKA's A B C", rotationFormNamed("abc"), pendant, picked(numbers, {"x", "y", "z", "a", "b", "c"})},
             {"Fanuc's W P R", rotationFormNamed("rpy"), pendant, picked(numbers, {"x", "y", "z", "w", "p", "r"})},
             {"roll, pitch and yaw", rotationFormNamed("rpy"), own,
              picked(numbers, {"x", "y", "z", "roll", "pitch", "yaw"})},
             {isVector ? "UR's rotation vector" : "Rx, Ry and Rz about the fixed axes",
              rotationFormNamed(isVector ? "rotvec" : "rpy"), isVector && isSmall ? si : pendant, turned},
             {"a quaternion", rotationFormNamed("quaternion"), own,
              picked(numbers, {"x", "y", "z", "qw", "qx", "qy", "qz"})},
             {"ABB's quaternion, w first", rotationFormNamed("quaternion"), pendant,
              picked(numbers, {"x", "y", "z", "q1", "q2", "q3", "q4"})},
             {"ROS's quaternion", rotationFormNamed("quaternion"), si,
              picked(numbers, {"x", "y", "z", "w", "x", "y", "z"})},
             {"ROS's quaternion, w last", rotationFormNamed("quat-xyzw"), si, echoed},
             {"UR's rotation vector", rotationFormNamed("rotvec"), si,
              holds(tight, "p[") ? from("p", 6) : std::vector<LabelledNumber>()},
             {"ABB's quaternion, w first", rotationFormNamed("quaternion"), pendant,
              isRapid ? from(numbers[0].label, 7) : std::vector<LabelledNumber>()}}) {
        if (dialect.numbers.size() == 3 + dialect.form->labels.size()) return dialect;
    }
    return std::nullopt;
}

double siValueOf(const LabelledNumber& number, Quantity quantity, Units& units) {
    if (!number.unit.empty() && lengthUnitNamed(number.unit).has_value() != (quantity == Quantity::Length))
        throw InputError(exactText(number.value) + ' ' + number.unit + " stands where " +
                         (quantity == Quantity::Length ? "a length" : "an angle") + " belongs");
    units = {lengthUnitNamed(number.unit).value_or(units.length), angleUnitNamed(number.unit).value_or(units.angle)};
    return toSi(number.value, quantity, units);
}

PastedPose poseIn(PoseDialect dialect) {
    PastedPose pasted{.hasOrientation = dialect.form != nullptr};
    std::vector<double> values;
    // Backwards, since a unit after the last number holds for those before it.
    for (std::size_t index = dialect.numbers.size(); index-- > 0;) {
        const LabelledNumber& number = dialect.numbers[index];
        if (index < 3)
            pasted.pose.translation()[Eigen::Index(index)] = siValueOf(number, Quantity::Length, dialect.units);
        else
            values.insert(values.begin(), dialect.form->isAngle(index - 3)
                                              ? siValueOf(number, Quantity::Angle, dialect.units)
                                              : number.value);
    }
    pasted.reading = "a position in " + nameOf(dialect.units.length);
    if (!dialect.form) return pasted;
    pasted.pose.linear() = checkedRotation(*dialect.form, values);
    pasted.reading += ", and " + dialect.name +
                      (dialect.form->isAngle(values.size() - 1) ? " in " + nameOf(dialect.units.angle) : "");
    return pasted;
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

PastedPose poseFromText(std::string_view text, Units units, const RotationForm* form, Warnings& warnings) {
    if (text.size() > longestPoseText) throw InputError("the text is past the limit of 4,000 characters for a pose");
    const std::vector<LabelledNumber> numbers = labelledNumbersIn(text);
    refuseSplitCoordinates(numbers);
    if (const std::optional<PoseDialect> dialect = dialectOf(std::string(text), numbers, units))
        return poseIn(*dialect);
    if (numbers.size() == 3) {
        const std::vector<LabelledNumber> byLabel = picked(numbers, {"x", "y", "z"});
        const auto isUsual = [&](std::size_t axis) {
            return numbers[axis].label.empty() || numbers[axis].label.ends_with("xyz"[axis]);
        };
        if (byLabel.empty() && (!isUsual(1) || !isUsual(2) || numbers[1].label == "ry"))
            throw InputError("three numbers are a position, but these are not labelled x, y and z");
        return poseIn({"", nullptr, units, byLabel.empty() ? numbers : byLabel});
    }
    if (form && numbers.size() == 3 + form->labels.size()) {
        PastedPose pasted = poseIn({form->title, form, units, numbers});
        pasted.usesGivenForm = true;
        return pasted;
    }
    if (numbers.size() == 6 || numbers.size() == 7)
        throw InputError("the last " + std::to_string(numbers.size() - 3) + " numbers could be " +
                         (numbers.size() == 6 ? "several kinds of angles" : "a quaternion in either order") +
                         "; say which form they are in");
    std::vector<double> h(numbers.size());
    std::ranges::transform(numbers, h.begin(), &LabelledNumber::value);
    // The 3×3 form of a pose in the xy plane.
    const bool isPlanar = h.size() == 9 && h[6] == 0 && h[7] == 0 && h[8] == 1;
    if (isPlanar) h = {h[0], h[1], 0, h[2], h[3], h[4], 0, h[5], 0, 0, 1, 0};
    for (std::size_t index = 3; index < std::min<std::size_t>(h.size(), 12); index += 4)
        h[index] = toSi(h[index], Quantity::Length, units);
    return {poseFromRows(h, warnings), true,
            std::string(isPlanar ? "a planar H" : "H") + " by rows, with p in " + nameOf(units.length)};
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
