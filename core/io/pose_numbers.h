#pragma once

#include <string>
#include <string_view>
#include <vector>

// The numbers in a pasted pose, each with the labels, headings and brackets that say what it is.
namespace armscope::detail {

/// What the last heading announced, such as "position:" or "Rotation:".
enum class PosePart { Unknown, Position, Orientation };

struct PoseNumber {
    /// The word before the number, in lower case. It is empty if there is none.
    std::string label;
    double value = 0;
    /// It is empty unless the text states a unit for this number.
    std::string unit;
    PosePart part = PosePart::Unknown;
};

using PoseNumbers = std::vector<PoseNumber>;

/// The numbers that stand directly inside one pair of brackets.
struct BracketedNumbers {
    /// The word before the opening bracket, as the "p" of UR's "p[…]".
    std::string name;
    char bracket = '[';
    /// How many other brackets are open around this one.
    std::size_t depth = 0;
    PoseNumbers numbers;
};

struct PoseStructure {
    PoseNumbers numbers;
    /// They are in the order of their opening brackets.
    std::vector<BracketedNumbers> lists;
    /// Every word of the text, in lower case.
    std::vector<std::string> words;
};

/// The digits of a name, such as "Target_10" or "P[1]", are no number. Throws InputError.
PoseStructure poseStructureOf(std::string_view text);

} // namespace armscope::detail
