#pragma once

#include "core/ik/goal.h"
#include "core/model/chain.h"

// The arm and its target close a loop. Whatever is fixed to a link can therefore be worked out in two ways, through the
// arm and through the target, and each step of a derivation sets the two equal.
namespace armscope::detail {

/// A place in the product of the table's moves: the frame after this many of them.
using Cut = std::size_t;

/// The origin of the frame at a cut, or one of its axes.
struct Landmark {
    Cut cut = 0;
    std::optional<Axis> direction;
    /// It is known to the base and is looked at from the tool, and not the other way round.
    bool isSeenFromTool = false;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the compiler's own comparison.
    auto operator<=>(const Landmark&) const = default;
};

/// What is measured of a landmark, in the frame at a cut. The distances are squared.
enum class Measure { Bearing, AlongZ, AlongX, AlongY, FromAxis, FromPoint };

inline Axis axisAlong(Measure component) {
    return component == Measure::AlongX ? Axis::X : component == Measure::AlongY ? Axis::Y : Axis::Z;
}

struct LoopEquation {
    Landmark landmark;
    Cut cut = 0;
    Measure measure = Measure::AlongZ;
    /// Its one unknown. Without one, it is a condition on the target.
    std::optional<std::size_t> joint;
    bool hasTwoRoots = false;

    bool isDistance() const { return measure == Measure::FromAxis || measure == Measure::FromPoint; }
};

/// The table's moves in numbers, in the order of SymbolicArm. For a position, the tool's translation is among them.
class ArmLoop {
public:
    ArmLoop(const Chain& chain, IkGoal goal);

    const Chain& chain() const { return m_chain; }
    IkGoal goal() const { return m_goal; }
    Cut end() const { return m_moves.size(); }
    std::size_t jointCount() const { return m_chain.joints().size(); }
    bool isRevolute(std::size_t joint) const { return m_chain.joints()[joint].type == JointType::Revolute; }
    /// Just before the joint's own move.
    Cut cutOf(std::size_t joint) const { return m_jointCuts[joint]; }
    /// The last one whose move starts at or before the cut, or else the first.
    std::size_t jointAt(Cut cut) const;
    /// The joint along whose axis the equation's frame has its z.
    std::size_t jointAtCutOf(const LoopEquation& equation) const {
        return jointAt(equation.cut - (equation.landmark.isSeenFromTool && equation.cut > 0 ? 1 : 0));
    }
    /// Whether its joint moves the frame that the landmark is seen from, and not the landmark.
    bool movesViewOf(const LoopEquation& equation) const {
        return (cutOf(equation.joint.value_or(0)) < equation.cut) != equation.landmark.isSeenFromTool;
    }
    /// Frames go from 0 to n.
    static Cut cutOfFrame(std::size_t frame) { return 4 * frame; }
    /// Whether the move that follows the cut is a translation, and has a length or a joint.
    bool translatesAfter(Cut cut) const;

    /// One for each cut, in the world.
    std::vector<Transform> framesAt(std::span<const double> q) const;
    /// Where the last of those frames has to be.
    Transform endFor(const Transform& target) const;

private:
    struct Move {
        Axis axis = Axis::Z;
        bool isRotation = false;
        double amount = 0;
        std::optional<std::size_t> joint;
    };

    Chain m_chain;
    IkGoal m_goal;
    std::vector<Move> m_moves;
    std::vector<Cut> m_jointCuts;
};

/// In the world.
Vector3 placeOf(const Landmark& landmark, std::span<const Transform> frames);

/// A component or a squared distance. `Vector` may hold numbers or polynomials.
template <class Vector>
auto measured(Measure measure, const Vector& v) -> std::remove_cvref_t<decltype(v[0])> {
    if (measure == Measure::FromAxis) return v[0] * v[0] + v[1] * v[1];
    if (measure == Measure::FromPoint) return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
    return v[static_cast<int>(axisAlong(measure))];
}

} // namespace armscope::detail
