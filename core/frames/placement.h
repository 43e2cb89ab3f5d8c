#pragma once

#include "core/model/chain.h"

// Moving one frame of a table while the arm stays as it is.
namespace armscope {

/// How far a frame is from keeping each rule, in radians and metres. A rule that does not apply has no value.
struct FramePlacement {
    /// z lies along its joint's axis, either way round. A prismatic axis may be moved parallel to itself.
    std::optional<std::size_t> joint;
    double zTilt = 0;
    double zOffset = 0;
    /// x is perpendicular to (DH1), and meets (DH2), the z of this frame: the one before, or in modified DH the next.
    std::optional<std::size_t> otherFrame;
    double dh1Error = 0;
    double dh2Error = 0;
    /// The neighbouring x that has to meet this z still does so at a right angle.
    bool keepsNeighbour = true;
    /// The table with the frame there, if every rule holds. A reversed z flips its joint, so that q keeps its sense.
    std::optional<Chain> chain;
};

/// For frame 0 to n moved by `change`, which is in that frame's own axes. Throws std::out_of_range for another frame.
FramePlacement placeFrame(const Chain& chain, std::size_t frame, const Transform& change);

} // namespace armscope
