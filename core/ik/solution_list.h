#pragma once

#include "core/ik/prepared.h"
#include "core/ik/solver.h"

namespace armscope::detail {

/// Turns roots at or near singularities into a result: one entry for each isolated solution and each family, fitted to
/// the limits. All that it is given has to outlive it.
class SolutionList {
public:
    SolutionList(const PreparedIk& ik, const Aim& aim, std::span<const double> nearPose)
        : m_ik(ik), m_chain(ik.chain), m_aim(aim), m_nearPose(nearPose) {}

    /// Passes over a pose that is no solution, or that is listed already.
    void add(JointValues q);
    bool empty() const { return m_solutions.empty(); }
    /// `isComplete` is what the root finder claims. The result claims it too, unless a valley was found.
    IkResult result(bool isComplete) &&;

private:
    double distanceOf(const JointValues& q) const { return jointChange(m_chain, q, m_nearPose).norm(); }
    /// Those within the limits come first, and then the nearer ones.
    std::pair<bool, double> preferenceOf(JointValues q) const;
    /// The least singular value that the arm usually has.
    double clearanceOf(const JointValues& q) const;
    bool isOnKnownFamily(const JointValues& q) const;
    bool mergesWithEntry(const JointValues& q);
    bool joinsValley(const JointValues& q);
    std::vector<std::size_t> redundantJoints(const JointValues& q, bool isSingular) const;
    /// These return the joints that vary, or none if q stands alone. The first moves q to the family's best member.
    std::vector<std::size_t> exploreFamily(JointValues& q, int lost);
    std::vector<std::size_t> exploreValley(const JointValues& q);

    const PreparedIk& m_ik;
    const Chain& m_chain;
    const Aim& m_aim;
    std::span<const double> m_nearPose;
    std::vector<IkSolution> m_solutions;
    std::vector<JointValues> m_familyMembers;
    bool m_hasWideFamily = false;
    /// Each with the solution that stands for it.
    std::vector<std::pair<std::vector<JointValues>, JointValues>> m_valleys;
    double m_valleyHeight = 0;
};

} // namespace armscope::detail
