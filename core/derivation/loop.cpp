#include "core/derivation/loop.h"

namespace armscope::detail {

ArmLoop::ArmLoop(const Chain& chain, IkGoal goal) : m_chain(chain), m_goal(goal) {
    for (std::size_t index = 0; index < chain.rows().size(); ++index) {
        const DhRow& row = chain.rows()[index];
        const std::optional<std::size_t> joint = chain.jointOfRow(index);
        const std::array<Move, 2> alongX{{{Axis::X, false, row.a}, {Axis::X, true, row.alpha}}};
        if (chain.convention() == Convention::Modified) m_moves.insert(m_moves.end(), alongX.begin(), alongX.end());
        if (joint) m_jointCuts.push_back(m_moves.size() + (row.type == JointType::Revolute ? 0 : 1));
        m_moves.push_back({Axis::Z, true, row.theta, row.type == JointType::Revolute ? joint : std::nullopt});
        m_moves.push_back({Axis::Z, false, row.d, row.type == JointType::Prismatic ? joint : std::nullopt});
        if (chain.convention() == Convention::Standard) m_moves.insert(m_moves.end(), alongX.begin(), alongX.end());
    }
    for (int axis = 0; axis < 3 && goal == IkGoal::Position; ++axis)
        m_moves.push_back({static_cast<Axis>(axis), false, chain.tool().translation()[axis]});
}

std::size_t ArmLoop::jointAt(Cut cut) const {
    return std::size_t(std::max<std::ptrdiff_t>(std::ranges::upper_bound(m_jointCuts, cut) - m_jointCuts.begin(), 1) -
                       1);
}

bool ArmLoop::translatesAfter(Cut cut) const {
    return cut < end() && !m_moves[cut].isRotation && (m_moves[cut].amount != 0 || m_moves[cut].joint);
}

std::vector<Transform> ArmLoop::framesAt(std::span<const double> q) const {
    std::vector<Transform> frames{m_chain.base()};
    for (const Move& move : m_moves) {
        double amount = move.amount;
        if (move.joint)
            amount += m_chain.rows()[m_chain.joints()[*move.joint].row].flip ? -q[*move.joint] : q[*move.joint];
        frames.push_back(frames.back() * (move.isRotation ? turn(move.axis, amount) : slide(move.axis, amount)));
    }
    return frames;
}

Transform ArmLoop::endFor(const Transform& target) const {
    return m_goal == IkGoal::Position ? target : target * m_chain.tool().inverse();
}

Vector3 placeOf(const Landmark& landmark, std::span<const Transform> frames) {
    const Transform& frame = frames[landmark.cut];
    return landmark.direction ? directionOf(frame, *landmark.direction) : Vector3(frame.translation());
}

} // namespace armscope::detail
