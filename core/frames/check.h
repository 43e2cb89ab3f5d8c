#pragma once

#include "core/model/chain.h"

// Marking a table by what it does. One arm has many right tables, and all of them pass.
namespace armscope {

enum class Slip {
    None,
    AlphaSign,
    SwappedAAndD,
    MissingThetaOffset,
    ReversedAxis,
    WrongJointType,
    /// Degrees typed in a table in radians, or the other way round.
    AngleUnit,
    /// A modified table read as standard, or the other way round.
    Convention,
    JointCount,
    /// Metres typed in a table in millimetres, or the like.
    LengthUnit,
    Other
};

/// For scripts: "alpha_sign".
std::string nameOf(Slip slip);

struct TableVerdict {
    bool isCorrect = true;
    /// From 0: the first row after which the next joint axis, or the tool, is out of place. In modified DH an axis
    /// depends on two rows, and this is the one that needs changing.
    std::optional<std::size_t> firstWrongRow;
    Slip slip = Slip::None;
    /// In stages: where to look, what kind of slip it is, and the value.
    std::vector<std::string> hints;
};

/// By the product of exponentials, two arms move alike exactly when their axes and their tool poses agree at q = 0.
/// The answer is right if the same q gives the same tool pose, to 5e-5 of the arm's size and of a radian. With
/// `freeFrames`, it only has to do so for some base and tool frame. Limits play no part. `units` are the answer's.
TableVerdict checkTable(const Chain& answer, const Chain& reference, bool freeFrames, Units units);

/// What checkTable calls correct, without free frames.
bool movesAlike(const Chain& one, const Chain& other);

/// What moves the answer onto the reference, as far along the arm as their axes agree.
Transform alignmentOnto(const Chain& answer, const Chain& reference);

} // namespace armscope
