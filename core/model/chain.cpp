#include "core/model/chain.h"

#include "core/base/tolerances.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace armscope {
namespace {

/// The range of a prismatic joint that has no limits: half the rest of the arm, rounded up.
Range defaultTravel(const std::vector<DhRow>& rows, const Transform& tool) {
    double length = tool.translation().norm();
    for (const DhRow& row : rows) {
        length += std::hypot(row.a, row.d);
        if (row.type == JointType::Prismatic && row.limits) length += row.limits->width();
    }
    return {0, length > 0 ? roundStepAbove(length / 2) : 1};
}

} // namespace

bool Range::contains(double value) const {
    const double slack = tolerances::roundingNoise * std::max(std::abs(min), std::abs(max));
    return value >= min - slack && value <= max + slack;
}

Chain::Chain(Convention convention, std::vector<DhRow> rows, const Transform& base, const Transform& tool)
    : m_convention(convention), m_rows(std::move(rows)), m_base(base), m_tool(tool),
      m_length(tool.translation().norm()) {
    using std::numbers::pi;
    if (m_rows.size() > limits::rows)
        throw InputError(std::to_string(m_rows.size()) + " rows are past the limit of " + std::to_string(limits::rows));
    const Range travel = defaultTravel(m_rows, tool);
    Transform pending = base;
    for (std::size_t index = 0; index < m_rows.size(); ++index) {
        const DhRow& row = m_rows[index];
        const Transform aboutX = slide(Axis::X, row.a) * turn(Axis::X, row.alpha);
        if (convention == Convention::Modified) pending = pending * aboutX;
        double longestD = std::abs(row.d);
        if (row.type != JointType::Fixed) {
            // A flipped joint is an ordinary one whose z axis points the other way.
            const Transform reversal = turn(Axis::X, row.flip ? pi : 0);
            const bool isPrismatic = row.type == JointType::Prismatic;
            const Range range = row.limits.value_or(isPrismatic ? travel : Range{-pi, pi});
            m_joints.push_back({row.type, pending * reversal, range,
                                !isPrismatic && range.width() >= 2 * pi - tolerances::sameGeometry, index,
                                !isPrismatic});
            pending = reversal;
            const double sign = row.flip ? -1 : 1;
            if (isPrismatic)
                longestD = std::max(std::abs(row.d + sign * range.min), std::abs(row.d + sign * range.max));
        }
        pending = pending * turn(Axis::Z, row.theta) * slide(Axis::Z, row.d);
        if (convention == Convention::Standard) pending = pending * aboutX;
        m_length += std::hypot(row.a, longestD);
    }
    m_tip = pending * tool;
    if (std::ranges::any_of(m_rows, [](const DhRow& row) { return row.coupling.has_value(); })) couple();
}

void Chain::couple() {
    std::vector<DhRow> free = m_rows;
    const auto moves = [](const DhRow& row) { return row.type != JointType::Fixed || row.coupling; };
    m_coupling.setZero(std::ranges::count_if(m_rows, moves), std::ssize(m_joints));
    for (Eigen::Index line = 0; DhRow & row : free) {
        if (!moves(row)) continue;
        const std::optional<std::size_t> own = jointOfRow(std::size_t(&row - free.data()));
        const std::optional<Coupling> coupling = std::exchange(row.coupling, std::nullopt);
        if (coupling) row = {coupling->type, row.theta, row.d, row.a, row.alpha};
        Range reach;
        for (std::size_t index = 0; index < m_joints.size(); ++index) {
            Joint& joint = m_joints[index];
            const double factor = m_coupling(line, Eigen::Index(index)) =
                coupling ? coupling->factorOf(index) : double(own == index);
            if (factor != 0 && (row.type != JointType::Revolute || factor != std::round(factor)))
                joint.isPeriodic = false;
            if (own == index ? std::abs(factor) != 1 : factor != 0 || (line == 0 && index == 0)) joint.isPlain = false;
            reach.min += std::min(factor * joint.range.min, factor * joint.range.max);
            reach.max += std::max(factor * joint.range.min, factor * joint.range.max);
        }
        if (row.type == JointType::Prismatic) row.limits = reach;
        ++line;
    }
    for (Joint& joint : m_joints) {
        if (joint.type != JointType::Revolute || joint.isPeriodic) continue;
        joint.turnsFully = false;
        m_rows[joint.row].limits = joint.range;
    }
    m_uncoupled = std::make_shared<const Chain>(m_convention, std::move(free), m_base, m_tool);
    m_length = m_uncoupled->m_length;
}

JointValues Chain::uncoupledValues(std::span<const double> q) const {
    if (q.size() != m_joints.size()) throw std::invalid_argument("q needs one value for each joint");
    if (!isCoupled()) return {q.begin(), q.end()};
    JointValues values;
    for (const auto factors : m_coupling.rowwise())
        values.push_back(std::inner_product(q.begin(), q.end(), factors.begin(), 0.0));
    return values;
}

std::optional<std::size_t> Chain::jointOfRow(std::size_t row) const {
    const auto joint = std::ranges::find(m_joints, row, &Joint::row);
    if (joint == m_joints.end()) return std::nullopt;
    return joint - m_joints.begin();
}

bool Chain::operator==(const Chain& other) const {
    return m_convention == other.m_convention && m_rows == other.m_rows && m_base.matrix() == other.m_base.matrix() &&
           m_tool.matrix() == other.m_tool.matrix();
}

bool allows(const Chain& chain, std::size_t joint, double value) {
    const Joint& limited = chain.joints().at(joint);
    return detail::rotatesFreely(chain, joint) || limited.range.contains(value);
}

JointValues withinLimits(const Chain& chain, std::span<const double> q) {
    JointValues inside(q.begin(), q.end());
    for (std::size_t joint = 0; joint < inside.size(); ++joint) {
        if (allows(chain, joint, inside[joint])) continue;
        const Range range = chain.joints()[joint].range;
        inside[joint] = std::clamp(inside[joint], range.min, range.max);
    }
    return inside;
}

JointValues detail::posePartWay(std::span<const double> from, std::span<const double> to, double share) {
    JointValues q(from.size());
    for (std::size_t joint = 0; joint < q.size(); ++joint) q[joint] = std::lerp(from[joint], to[joint], share);
    return q;
}

} // namespace armscope
