#pragma once

#include "core/model/robot.h"
#include "core/spatial/transform.h"

#include <memory>
#include <span>

namespace armscope {

/// One value for each joint, in radians or metres.
using JointValues = std::vector<double>;

struct Range {
    double min = 0;
    double max = 0;

    bool operator==(const Range&) const = default;
    double width() const { return max - min; }
    /// Allows for the rounding of a change of units.
    bool contains(double value) const;
};

/// A row of the table in metres and radians, at q = 0.
struct DhRow {
    JointType type = JointType::Revolute;
    double theta = 0;
    double d = 0;
    double a = 0;
    double alpha = 0;
    bool flip = false;
    std::optional<Range> limits;
    std::optional<Coupling> coupling;

    bool operator==(const DhRow&) const = default;
};

/// A joint that rotates about, or translates along, the z axis of its own frame as q grows.
struct Joint {
    JointType type = JointType::Revolute;
    /// This joint's frame in the previous joint's moved frame, or in the world for the first.
    Transform origin = Transform::Identity();
    /// The limits. Without any: −π to π if revolute, and 0 to about the arm's size if prismatic.
    Range range;
    /// Whether the range covers a whole turn, so that every angle can be taken.
    bool turnsFully = false;
    std::size_t row = 0;
    /// Whether a whole turn changes nothing, which a coupling such as q/2 breaks.
    bool isPeriodic = false;
    /// Whether it moves everything beyond its own axis as one body, and nothing else. Only a coupling breaks that.
    bool isPlain = true;
};

/// The numeric robot that algorithms take. Convention, flips, fixed rows, base and tool are all folded into
/// H = origin₁ Z(q₁) origin₂ Z(q₂) ··· tip, where Z rotates about or translates along z. With couplings, that holds for
/// the uncoupled chain, whose joints are the rows that move and have the values Cq.
class Chain {
public:
    Chain() = default;
    /// Throws InputError for more rows than the limit.
    Chain(Convention convention, std::vector<DhRow> rows, const Transform& base = Transform::Identity(),
          const Transform& tool = Transform::Identity());

    const std::vector<Joint>& joints() const { return m_joints; }
    const Transform& tip() const { return m_tip; }
    /// The arm size: the links end to end, with the prismatic joints extended and the tool. Tolerances scale by it.
    /// 1 m if there is none.
    double size() const { return m_length > 0 ? m_length : 1; }
    bool hasLength() const { return m_length > 0; }

    Convention convention() const { return m_convention; }
    const std::vector<DhRow>& rows() const { return m_rows; }
    const Transform& base() const { return m_base; }
    const Transform& tool() const { return m_tool; }
    /// None for a fixed row.
    std::optional<std::size_t> jointOfRow(std::size_t row) const;

    bool isCoupled() const { return m_uncoupled != nullptr; }
    /// The same rows, each with a joint of its own. Without couplings, the chain itself.
    const Chain& uncoupled() const { return m_uncoupled ? *m_uncoupled : *this; }
    /// Cq, for values or for their rates.
    JointValues uncoupledValues(std::span<const double> q) const;
    /// C. Empty without couplings.
    const Eigen::MatrixXd& couplingMatrix() const { return m_coupling; }

    bool operator==(const Chain& other) const;

private:
    void couple();

    Convention m_convention = Convention::Standard;
    std::vector<DhRow> m_rows;
    Transform m_base = Transform::Identity();
    Transform m_tool = Transform::Identity();
    std::vector<Joint> m_joints;
    Transform m_tip = Transform::Identity();
    double m_length = 0;
    std::shared_ptr<const Chain> m_uncoupled;
    Eigen::MatrixXd m_coupling;
};

/// Each value moved to the nearest end of its joint's limits, if it lies outside them.
JointValues withinLimits(const Chain& chain, std::span<const double> q);

/// A revolute joint without limits allows any value.
bool allows(const Chain& chain, std::size_t joint, double value);

namespace detail {
inline Chain withRows(const Chain& chain, std::vector<DhRow> rows) {
    return {chain.convention(), std::move(rows), chain.base(), chain.tool()};
}
/// The share of the way from one pose to the other.
JointValues posePartWay(std::span<const double> from, std::span<const double> to, double share);
/// What makes a joint's motion comparable with the others': a radian, or the arm's size.
inline double jointUnit(const Chain& chain, std::size_t joint) {
    return chain.joints()[joint].type == JointType::Prismatic ? chain.size() : 1;
}
/// A revolute joint without limits.
inline bool rotatesFreely(const Chain& chain, std::size_t joint) {
    return chain.joints()[joint].type == JointType::Revolute && !chain.rows()[chain.joints()[joint].row].limits;
}
} // namespace detail

} // namespace armscope
