#pragma once

#include "core/derivation/branches.h"

namespace armscope::detail {

/// What a textbook would draw for one step, on the arm and in the world.
struct Construction {
    /// What the step measures, what helps to see that, and what makes it fail.
    enum class Role { Measured, Helper, Fault };

    struct Segment {
        Vector3 from;
        Vector3 to;
        std::string label;
        Role role = Role::Measured;
    };
    /// It rotates `start`, a radius, about the axis. A whole circle has no label.
    struct Arc {
        Vector3 centre;
        Vector3 axis;
        Vector3 start;
        double angle = 0;
        std::string label;
        Role role = Role::Helper;
    };

    std::vector<Segment> segments;
    /// Points have only a `from`. For directions, `to` is a unit further.
    std::vector<Segment> points;
    std::vector<Segment> directions;
    std::vector<Arc> circles;
    std::vector<Arc> angles;
    std::vector<Vector3> triangle;
    std::vector<std::pair<Transform, std::size_t>> frames;
    /// The line to look along, and what to look at if that is only a part of the arm.
    std::optional<Vector3> view;
    std::optional<Vector3> focus;
};

/// For the arm in the pose q. If the branch fails at this step, it also shows where the target would need the point.
Construction constructionOf(const Derivation& derivation, std::size_t step, std::span<const double> q,
                            const DerivedBranch& branch, const Transform& target);

} // namespace armscope::detail
