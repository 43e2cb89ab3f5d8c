#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Which side of each singularity a pose is on. None stands for a part that the arm does not have.
namespace armscope::detail {

enum class Shoulder : std::uint8_t { None, Front, Back, Singular };
enum class Elbow : std::uint8_t { None, Up, Down, Left, Right, Straight, Folded, Singular };
/// A prismatic joint that points away from an earlier revolute axis, or through it to the other side.
enum class Slide : std::uint8_t { None, Out, Reversed, Singular };
enum class Wrist : std::uint8_t { None, Unflipped, Flipped, Singular };

struct Branch {
    Shoulder shoulder = Shoulder::None;
    Elbow elbow = Elbow::None;
    Slide slide = Slide::None;
    Wrist wrist = Wrist::None;

    bool operator==(const Branch& other) const {
        return std::bit_cast<std::uint32_t>(*this) == std::bit_cast<std::uint32_t>(other);
    }
    /// A singular pose belongs to the branches on both of its sides.
    bool isBetweenBranches() const;
};

/// Such as "elbow" and "up".
struct BranchWords {
    std::string_view part;
    std::string_view side;
};
/// For the parts that the arm has, from the base outwards.
std::vector<BranchWords> wordsOf(Branch branch);

/// Such as "shoulder front, elbow up, wrist flipped". Empty for an arm without any of the parts.
const std::string& labelOf(Branch branch);
/// The branch with exactly this label.
std::optional<Branch> branchLabelled(std::string_view label);

} // namespace armscope::detail
