#pragma once

#include "core/ik/descent.h"

// Families of solutions: the joint motions that leave the tool at its target.
namespace armscope::detail {

/// The joint rates that do not move the tool, at one pose.
class NullSpace {
public:
    /// A singular value below `lost` counts as zero.
    NullSpace(const Aim& aim, std::span<const double> q, double lost = lostBelow);

    int rank() const { return int(m_moving.size()); }
    JointVector project(JointVector rates) const;
    /// The part of a unit rate of this joint that lies in the null space.
    JointVector along(std::size_t joint) const;

private:
    Eigen::Index m_joints;
    /// An orthonormal basis of the rates that do move it.
    std::vector<JointVector> m_moving;
};

/// A change of joint values that leads from this solution to another nearby. None if it stands alone, as a double root
/// does. `first` is the joint to try before the freest.
std::optional<JointVector> wayAlongFamily(const Aim& aim, const JointValues& q, std::optional<std::size_t> first = {});

struct FamilyWalk {
    double step = 0.1;
    double length = 13;
    bool keepsLimits = false;
};

/// The solutions met going both ways from q, in order, and the index of q among them. Angles are not wrapped.
std::pair<std::vector<JointValues>, std::size_t> walkFamily(const Aim& aim, const JointValues& q,
                                                            const JointVector& way, const FamilyWalk& walk);

/// Slides a solution along its family for as long as that brings it nearer. One within the limits stays within them.
void slideToward(const Aim& aim, JointValues& q, std::span<const double> nearPose);

} // namespace armscope::detail
