#include "core/io/pose_dialects.h"

#include "core/base/text_tools.h"

#include <cmath>
#include <numbers>

namespace armscope::detail {
namespace {

constexpr Units pendantUnits{LengthUnit::Millimetre, AngleUnit::Degree};
constexpr Units rosUnits{LengthUnit::Metre, AngleUnit::Radian};

using PoseLabels = std::vector<std::string_view>;

PoseNumbers sliceOf(const PoseNumbers& numbers, std::size_t first, std::size_t count) {
    if (first + count > numbers.size()) return {};
    return {numbers.begin() + std::ptrdiff_t(first), numbers.begin() + std::ptrdiff_t(first + count)};
}

PoseNumbers followedBy(PoseNumbers first, const PoseNumbers& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The first number with each label, in the order of the labels. It is empty if a label is missing.
PoseNumbers inOrderOf(const PoseNumbers& numbers, const PoseLabels& labels) {
    PoseNumbers chosen;
    for (const std::string_view label : labels) {
        const auto number = std::ranges::find(numbers, label, &PoseNumber::label);
        if (number == numbers.end()) return {};
        chosen.push_back(*number);
    }
    return chosen;
}

PoseNumbers numbersOfPart(PoseNumbers numbers, PosePart part) {
    std::erase_if(numbers, [part](const PoseNumber& number) { return number.part != part; });
    return numbers;
}

/// The number with this label and those that follow it, as in "rpy: [0, 0, 90]".
PoseNumbers listLabelled(const PoseNumbers& numbers, std::string_view label, std::size_t count) {
    const auto first = std::ranges::find(numbers, label, &PoseNumber::label);
    PoseNumbers list = sliceOf(numbers, std::size_t(first - numbers.begin()), count);
    for (std::size_t index = 1; index < list.size(); ++index) {
        if (!list[index].label.empty()) return {};
    }
    return list;
}

double normOf(const PoseNumbers& numbers) {
    double sum = 0;
    for (const PoseNumber& number : numbers) sum += number.value * number.value;
    return std::sqrt(sum);
}

/// Tries the dialects on one text.
class DialectFinder {
public:
    DialectFinder(const PoseStructure& pose, Units own, Warnings& warnings)
        : m_pose(pose), m_own(own), m_warnings(warnings) {}

    std::vector<PoseReading> readings() {
        refuseSplitCoordinates();
        if (const PoseNumbers numbers = labelled({"x", "y", "z", "a", "b", "c"}); !numbers.empty())
            return readingsOfAbc(numbers);
        if (const PoseNumbers numbers = labelled({"x", "y", "z", "rx", "ry", "rz"}); !numbers.empty())
            return readingsOfRxRyRz(numbers);
        for (const auto dialect : {&DialectFinder::byLabels, &DialectFinder::rosMessage, &DialectFinder::rosFields,
                                   &DialectFinder::byNamedLists, &DialectFinder::byBrackets}) {
            if (const std::optional<PoseReading> reading = (this->*dialect)()) return {*reading};
        }
        return {};
    }

private:
    bool hasWord(std::string_view word) const { return std::ranges::count(m_pose.words, word) > 0; }

    void warnIfSeveral(std::size_t poses) {
        if (poses > 1)
            m_warnings.push_back("the text holds " + std::to_string(poses) + " poses, and the first is used");
    }

    /// "X 1,400.5" would otherwise be read as X = 1.
    void refuseSplitCoordinates() const {
        const PoseNumbers& numbers = m_pose.numbers;
        if (inOrderOf(numbers, {"x", "y", "z"}).empty()) return;
        for (std::size_t index = 0; index + 1 < numbers.size(); ++index) {
            const std::string& label = numbers[index].label;
            const bool isLastPair = index + 2 == numbers.size();
            const bool hasOneMore =
                numbers[index + 1].label.empty() && (isLastPair || !numbers[index + 2].label.empty());
            if (isOneOf(label, {"x", "y", "z"}) && hasOneMore)
                throw InputError("two numbers follow " + label + "; write it without a mark for thousands");
        }
    }

    /// A pose's numbers stand together and usually start with x, which tells them from other numbers with their labels.
    PoseNumbers labelled(const PoseLabels& labels) {
        const PoseNumbers& numbers = m_pose.numbers;
        std::vector<PoseNumbers> poses;
        for (std::size_t first = 0; first < numbers.size(); ++first) {
            if (numbers[first].label != "x") continue;
            PoseNumbers pose = inOrderOf(sliceOf(numbers, first, labels.size()), labels);
            if (!pose.empty()) poses.push_back(std::move(pose));
        }
        warnIfSeveral(poses.size());
        if (!poses.empty()) return poses.front();

        PoseNumbers scattered = inOrderOf(numbers, labels);
        for (const PoseNumber& number : scattered) {
            if (std::ranges::count(numbers, number.label, &PoseNumber::label) > 1)
                throw InputError("several numbers have the label " + number.label + "; paste one pose alone");
        }
        return scattered;
    }

    static std::vector<PoseReading> readingsByVendors(const PoseLabels& keys, const PoseNumbers& numbers) {
        std::vector<PoseReading> readings;
        for (const std::string_view key : keys) readings.push_back(readingBy(*poseVendorNamed(key), numbers));
        return readings;
    }

    std::vector<PoseReading> readingsOfAbc(const PoseNumbers& numbers) const {
        // KUKA's language puts a pose in braces, and adds the status S and the turn T.
        const auto isKukaList = [](const BracketedNumbers& list) { return list.bracket == '{'; };
        const bool isInBraces = std::ranges::any_of(m_pose.lists, isKukaList);
        const bool hasKukaType = hasWord("e6pos") || hasWord("frame") || hasWord("pos");
        const bool hasStatus = hasWord("s") && hasWord("t");
        if (hasWord("kuka") || hasStatus || (isInBraces && hasKukaType)) return readingsByVendors({"kuka"}, numbers);
        if (hasWord("mitsubishi") || hasWord("fl1")) return readingsByVendors({"mitsubishi"}, numbers);
        return readingsByVendors({"kuka", "mitsubishi"}, numbers);
    }

    std::vector<PoseReading> readingsOfRxRyRz(const PoseNumbers& numbers) const {
        const PoseNumbers angles = sliceOf(numbers, 3, 3);
        const auto isInDegrees = [](const PoseNumber& angle) {
            return angleUnitNamed(angle.unit) == AngleUnit::Degree;
        };
        const bool mayBeVector =
            std::ranges::none_of(angles, isInDegrees) && normOf(angles) < 2 * std::numbers::pi + 0.01;
        if (mayBeVector) return readingsByVendors({"ur", "yaskawa", "staubli"}, numbers);
        return readingsByVendors({"yaskawa", "staubli"}, numbers);
    }

    std::optional<PoseReading> byLabels() {
        struct Dialect {
            const char* name;
            const char* formKey;
            Units units;
            PoseLabels labels;
        };
        const std::vector<Dialect> dialects{
            {"FANUC's W P R", "rpy", pendantUnits, {"x", "y", "z", "w", "p", "r"}},
            {"roll, pitch and yaw", "rpy", m_own, {"x", "y", "z", "roll", "pitch", "yaw"}},
            {"a quaternion", "quaternion", m_own, {"x", "y", "z", "qw", "qx", "qy", "qz"}},
            {"ABB's quaternion, w first", "quaternion", pendantUnits, {"x", "y", "z", "q1", "q2", "q3", "q4"}}};
        for (const Dialect& dialect : dialects) {
            const PoseNumbers numbers = labelled(dialect.labels);
            if (!numbers.empty())
                return PoseReading{dialect.name, rotationFormNamed(dialect.formKey), dialect.units, numbers};
        }
        return std::nullopt;
    }

    static PoseReading rosReading(const PoseNumbers& position, const PoseNumbers& quaternion) {
        return {"ROS's quaternion", rotationFormNamed("quaternion"), rosUnits, followedBy(position, quaternion)};
    }

    /// A Pose or a Transform message has x, y and z under each of two headings, which come in either order.
    std::optional<PoseReading> rosMessage() {
        const PoseNumbers orientations = numbersOfPart(m_pose.numbers, PosePart::Orientation);
        const PoseNumbers position = inOrderOf(numbersOfPart(m_pose.numbers, PosePart::Position), {"x", "y", "z"});
        const PoseNumbers quaternion = inOrderOf(orientations, {"w", "x", "y", "z"});
        if (position.empty() || quaternion.empty()) return std::nullopt;
        warnIfSeveral(std::size_t(std::ranges::count(orientations, "w", &PoseNumber::label)));
        return rosReading(position, quaternion);
    }

    /// Without the headings, the quaternion is the group of four that has length 1.
    std::optional<PoseReading> rosFields() {
        const PoseLabels axes{"x", "y", "z"};
        const PoseLabels fields{"w", "x", "y", "z"};
        const PoseNumbers& numbers = m_pose.numbers;
        std::optional<PoseReading> reading;
        for (std::size_t first = 0; first + 7 <= numbers.size() && !reading; ++first) {
            const PoseNumbers positionBefore = inOrderOf(sliceOf(numbers, first, 3), axes);
            const PoseNumbers quaternionAfter = inOrderOf(sliceOf(numbers, first + 3, 4), fields);
            const PoseNumbers quaternionBefore = inOrderOf(sliceOf(numbers, first, 4), fields);
            const PoseNumbers positionAfter = inOrderOf(sliceOf(numbers, first + 4, 3), axes);
            if (!positionBefore.empty() && !quaternionAfter.empty())
                reading = rosReading(positionBefore, quaternionAfter);
            const bool fitsTurnedRound = !quaternionBefore.empty() && !positionAfter.empty();
            const bool isNearerToUnit = std::abs(normOf(quaternionBefore) - 1) < std::abs(normOf(quaternionAfter) - 1);
            if (fitsTurnedRound && (!reading || isNearerToUnit)) reading = rosReading(positionAfter, quaternionBefore);
        }
        return reading;
    }

    /// These are the output of tf_echo, and the origin of a URDF.
    std::optional<PoseReading> byNamedLists() {
        const PoseNumbers& numbers = m_pose.numbers;
        const PoseNumbers translation = listLabelled(numbers, "translation", 3);
        for (const std::string_view label : {"wxyz", "xyzw", "quaternion"}) {
            const PoseNumbers quaternion = listLabelled(numbers, label, 4);
            if (translation.empty() || quaternion.empty()) continue;
            warnIfSeveral(std::size_t(std::ranges::count(numbers, "translation", &PoseNumber::label)));
            const PoseNumbers all = followedBy(translation, quaternion);
            if (label == "wxyz")
                return PoseReading{"a quaternion, w first", rotationFormNamed("quaternion"), rosUnits, all};
            return PoseReading{"ROS's quaternion, w last", rotationFormNamed("quat-xyzw"), rosUnits, all};
        }
        const PoseNumbers origin = followedBy(listLabelled(numbers, "xyz", 3), listLabelled(numbers, "rpy", 3));
        if (origin.size() != 6) return std::nullopt;
        warnIfSeveral(std::size_t(std::ranges::count(numbers, "xyz", &PoseNumber::label)));
        return PoseReading{"roll, pitch and yaw", rotationFormNamed("rpy"), hasWord("origin") ? rosUnits : m_own,
                           origin};
    }

    /// These are UR's p[6 numbers], ABB's [[3 numbers], [4 numbers], …] and Mitsubishi's (6 or 8 numbers)(2 flags).
    std::optional<PoseReading> byBrackets() {
        const std::vector<BracketedNumbers>& lists = m_pose.lists;
        std::vector<PoseReading> poses;
        for (std::size_t index = 0; index < lists.size(); ++index) {
            const BracketedNumbers& list = lists[index];
            const std::size_t count = list.numbers.size();
            if (list.name == "p" && list.bracket == '[' && count == 6)
                poses.push_back({"UR's rotation vector", rotationFormNamed("rotvec"), rosUnits, list.numbers});

            if (index + 1 == lists.size()) break;
            const BracketedNumbers& next = lists[index + 1];
            if (next.depth != list.depth || next.bracket != list.bracket) continue;
            const bool hasNoLabels = count > 1 && list.numbers[1].label.empty();
            const bool isNested = list.bracket == '[' && list.depth > 0;
            if (isNested && hasNoLabels && count == 3 && next.numbers.size() == 4) {
                poses.push_back({"ABB's quaternion, w first", rotationFormNamed("quaternion"), pendantUnits,
                                 followedBy(list.numbers, next.numbers)});
            }
            if (list.bracket == '(' && (count == 6 || count == 8) && next.numbers.size() == 2)
                poses.push_back(readingBy(*poseVendorNamed("mitsubishi"), sliceOf(list.numbers, 0, 6)));
        }
        if (poses.empty()) return std::nullopt;
        warnIfSeveral(poses.size());
        return poses.front();
    }

    const PoseStructure& m_pose;
    Units m_own;
    Warnings& m_warnings;
};

} // namespace

std::span<const PoseVendor> poseVendors() {
    static const std::vector<PoseVendor> vendors{
        {"kuka", "KUKA", "abc", "R = Rz(A) Ry(B) Rx(C)", "A B C"},
        {"mitsubishi", "Mitsubishi", "rpy", "R = Rz(C) Ry(B) Rx(A)", "A B C"},
        {"ur", "UR", "rotvec", "the axis times the angle, in radians", "rotation vector"},
        {"yaskawa", "Yaskawa", "rpy", "about the fixed x, y and z axes", "Rx Ry Rz"},
        {"staubli", "Stäubli", "moving-xyz", "about the moving x, y and z axes", "Rx Ry Rz"}};
    return vendors;
}

const PoseVendor* poseVendorNamed(std::string_view key) {
    const auto vendor = std::ranges::find(poseVendors(), key, &PoseVendor::key);
    return vendor == poseVendors().end() ? nullptr : &*vendor;
}

PoseReading readingBy(const PoseVendor& vendor, PoseNumbers numbers) {
    const RotationForm* form = rotationFormNamed(vendor.formKey);
    // UR's pendant shows millimetres and its programs hold metres. No arm of theirs reaches 5 m or works within 5 mm.
    const bool isInMetres = form->kind == RotationForm::Kind::RotationVector && normOf(sliceOf(numbers, 0, 3)) < 5;
    return {vendor.name + "'s " + vendor.angles, form, isInMetres ? rosUnits : pendantUnits, std::move(numbers),
            &vendor};
}

std::vector<PoseReading> readingsOf(const PoseStructure& pose, Units own, Warnings& warnings) {
    return DialectFinder(pose, own, warnings).readings();
}

PoseNumbers withPositionFirst(PoseNumbers numbers) {
    if (numbers.size() < 3) return numbers;
    const auto isOfPosition = [](const PoseNumber& number) { return number.part == PosePart::Position; };
    if (std::ranges::count_if(numbers, isOfPosition) == 3)
        std::stable_partition(numbers.begin(), numbers.end(), isOfPosition);
    const std::size_t others = numbers.size() - 3;
    const PoseNumbers atStart = inOrderOf(sliceOf(numbers, 0, 3), {"x", "y", "z"});
    if (!atStart.empty()) return followedBy(atStart, sliceOf(numbers, 3, others));
    const PoseNumbers atEnd = inOrderOf(sliceOf(numbers, others, 3), {"x", "y", "z"});
    const bool isUnderOtherHeading = numbers.front().part == PosePart::Position;
    if (!atEnd.empty() && !isUnderOtherHeading && atEnd.front().part != PosePart::Orientation)
        return followedBy(atEnd, sliceOf(numbers, 0, others));
    return numbers;
}

} // namespace armscope::detail
