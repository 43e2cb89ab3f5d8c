#include "core/derivation/sentences.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/ik/descent.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/task.h"

namespace armscope::detail {
namespace {

/// "joint 2", or "joints 1, 2 and 3".
std::string numbersText(const JointSet& joints, const std::string& one = "joint",
                        const std::string& several = "joints") {
    std::vector<std::string> numbers;
    for (const std::size_t joint : joints) numbers.push_back(std::to_string(joint + 1));
    return (joints.size() == 1 ? one : several) + ' ' + listed(numbers);
}

std::string axisText(std::size_t joint) { return "axis " + std::to_string(joint + 1); }

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = char(text[0] - 'a' + 'A');
    return text;
}

/// The names of things in one step.
class StepWords {
public:
    StepWords(const Derivation& derivation, const DerivationStep& step)
        : m_derivation(derivation), m_loop(derivation.loop), m_step(step), m_equation(step.equation),
          m_landmark(step.equation.landmark), m_joint(step.equation.joint.value_or(0)),
          m_q(genericPose(m_loop.chain(), 0)), m_frames(m_loop.framesAt(m_q)), m_axes(m_loop.chain(), m_q) {
        for (const DerivationStep* earlier = derivation.steps.data(); earlier != &step; ++earlier)
            m_known.insert(earlier->joints.begin(), earlier->joints.end());
    }

    std::pair<std::string, std::string> titleAndSentence() const {
        const std::string last = std::to_string(m_loop.chain().rows().size());
        const std::string frame = std::to_string(m_equation.cut / ArmLoop::cutOfFrame(1));
        const std::string isKnown =
            capitalised(numbersText(m_known)) + (m_known.size() == 1 ? " is known" : " are known");
        switch (m_step.kind) {
        case DerivationStep::Kind::Mounts:
            if (m_loop.goal() == IkGoal::Position)
                return {"The target in frame 0", "The target is given in the world. The table starts at frame 0, so "
                                                 "the target is first written in that frame."};
            return {"Without the base and the tool",
                    "The table leads only from frame 0 to frame " + last +
                        ". So the base and the tool are taken off the target $H$, which leaves $T_0_" + last + "$."};
        case DerivationStep::Kind::Point: return {capitalised(pointTitle()), pointSentence()};
        case DerivationStep::Kind::Coordinates:
            return {"Seen from joint " + std::to_string(jointAtCut() + 1),
                    (m_known.empty() ? "Write " : isKnown + ". So write ") + landmark() +
                        " in the frame that has its z along " + axisText(jointAtCut()) + '.'};
        case DerivationStep::Kind::Orientation:
            return {"The rotation that is left",
                    isKnown + ", and with that $R_0_" + frame + "$. The other joints have to supply $R_" + frame + '_' +
                        last + "$ = $R_0_" + frame + "^T$ $R$. The next steps use these entries of it."};
        case DerivationStep::Kind::Gap: return {"No formula for " + numbersText(m_step.joints), m_derivation.obstacle};
        case DerivationStep::Kind::Conditions:
            return {"What the target must fulfil", "The arm cannot move its tool in every way. The joint values solve "
                                                   "the problem only for a target where this holds too."};
        case DerivationStep::Kind::Joint: break;
        }
        auto [method, sentence] = jointWords();
        if (usesRotationLeft())
            sentence += " The equation compares the entries found before with the product of the remaining rows.";
        if (m_derivation.results[m_joint] != m_joint)
            sentence +=
                ' ' + symbol(m_joint) + " is the joint variable with its offset and sign, as it stands in the table.";
        return {symbol(m_derivation.results[m_joint]) + ' ' + method, sentence};
    }

    std::string remark(Outcome outcome, std::span<const double> values) const {
        if (outcome == Outcome::Regular) return {};
        if (m_step.kind == DerivationStep::Kind::Gap)
            return "The numerical solver finds no values that reach this target.";
        if (m_step.kind == DerivationStep::Kind::Conditions)
            return "It does not hold here, so the arm cannot take this target on this branch.";
        if (outcome == Outcome::Merged)
            return "The root is zero, so the two branches meet in one. The arm is at a singularity.";
        if (outcome == Outcome::Free) {
            const std::string cause =
                !m_loop.isRevolute(m_joint)
                    ? "joint " + std::to_string(m_joint + 1) + " cannot change this distance"
                    : landmark() + (m_landmark.direction ? " is parallel to " : " lies on ") + axisText(m_joint);
            return "Here " + cause + ", so " + symbol(m_joint) +
                   " has no unique answer. The arm is at a singularity, and the joint keeps its present value.";
        }
        if (!m_step.square)
            return "Here this joint moves " + landmark() + " the wrong way, so no value of it reaches the target.";
        const std::string start = "The number under the root is negative: ";
        if (m_equation.isDistance()) {
            const bool isFar = m_loop.isRevolute(m_joint) && valueOf(m_step.excess, values) > 0;
            return start + landmark() +
                   (isFar ? " is further from " + centre() + " than the arm can stretch."
                          : " is nearer to " + centre() + " than the arm can come.");
        }
        if (m_landmark.direction) return start + "the arm cannot tilt " + landmark() + " to this angle.";
        return start + landmark() +
               (isBeforeCut() ? " is nearer to " + axisText(m_joint) + " than the offset allows."
                              : " is further out " + component() + " than the arm can reach.");
    }

private:
    std::string symbol(std::size_t variable) const { return '$' + m_derivation.variables[variable].name + '$'; }
    bool usesRotationLeft() const {
        return !m_step.equalities.empty() && &m_step != m_derivation.steps.data() &&
               (&m_step - 1)->kind == DerivationStep::Kind::Orientation;
    }
    bool isBeforeCut() const { return m_loop.movesViewOf(m_equation); }
    /// Then the solution is a difference of two angles.
    bool hasSineAndCosine() const { return m_step.lines.back().value.kind == Term::Kind::Sum; }
    std::size_t jointAtCut() const { return m_loop.jointAtCutOf(m_equation); }

    /// The revolute joints whose axes pass through the origin at the cut.
    JointSet axesThrough(Cut cut) const {
        JointSet joints;
        for (std::size_t joint = 0; joint < m_loop.jointCount(); ++joint) {
            if (m_axes.passesThrough(joint, m_frames[cut].translation())) joints.insert(joint);
        }
        return joints;
    }

    std::string pointTitle() const {
        const JointSet through = axesThrough(m_landmark.cut);
        if (m_landmark.isSeenFromTool) return "the base seen from the tool";
        if (through.contains(m_loop.jointCount() - 1))
            return through.size() > 2 ? "the wrist centre" : "the wrist point";
        return through.empty() ? "a point nearer the base" : "a point on " + axisText(*through.begin());
    }

    std::string pointSentence() const {
        const JointSet through = axesThrough(m_landmark.cut);
        const std::string point = '$' + letterOf(m_derivation, m_landmark) + '$';
        const std::string place =
            through.empty() ? "The point " + point + " is fixed to a link."
            : through.size() == 1
                ? "The point " + point + " lies on " + axisText(*through.begin()) + ", so that joint does not move it."
                : capitalised(numbersText(through, "axis", "axes")) + " meet in the point " + point +
                      ", so those joints do not move it.";
        if (m_landmark.isSeenFromTool)
            return place + " Its place in the base is known, so the target says where it is as seen from the tool.";
        return place +
               (m_known.empty()
                    ? " It follows from the target alone, by stepping back from the tool."
                    : " It follows from the target and the joints found so far, by stepping back from the tool.");
    }

    std::string landmark() const {
        if (!m_landmark.direction) {
            const std::string letter = letterOf(m_derivation, m_landmark);
            return letter.empty() ? "the target" : '$' + letter + '$';
        }
        const std::string name = directionLabelOf(m_derivation, m_step);
        return name.starts_with("axis") ? name
                                        : (name == "a" ? "the approach direction $" : "the direction $") + name + '$';
    }

    std::string centre() const {
        if (m_equation.measure == Measure::FromAxis) return axisText(jointAtCut());
        const JointSet through = axesThrough(m_equation.cut);
        return through.size() > 1 ? "the point where " + numbersText(through, "axis", "axes") + " meet"
                                  : "the start of link " + std::to_string(jointAtCut() + 1);
    }

    std::string component() const {
        return (m_equation.measure == Measure::AlongZ ? "along " : "perpendicular to ") + axisText(jointAtCut());
    }

    std::string viewAlong() const {
        const bool isUpright = std::abs(m_axes.direction(m_joint).z()) > 1 - tolerances::sameGeometry && m_joint == 0;
        return isUpright ? "from above" : "along " + axisText(m_joint);
    }

    std::pair<std::string, std::string> jointWords() const {
        const std::string joint = symbol(m_joint);
        const std::string only = " Of the unknowns, only " + joint + " changes ";
        if (m_equation.measure == Measure::Bearing) {
            const auto isAngle = [](const Term& term) {
                return (term.kind == Term::Kind::Negate ? term.operands[0] : term).kind == Term::Kind::Polynomial;
            };
            const Term& value = m_step.lines.front().value;
            const bool isSum = value.kind == Term::Kind::Sum && std::ranges::any_of(value.operands, isAngle);
            if (isSum)
                return {"from the sum of the angles",
                        "Rotations about parallel axes add up. Where " + landmark() +
                            " has to point gives their sum, and the known angles are then taken off."};
            if (m_landmark.isSeenFromTool)
                return {"as seen from the tool", "The target says how " + landmark() +
                                                     " lies as seen from the tool. Look " + viewAlong() +
                                                     ": the joint has to rotate the tool until that is so."};
            if (m_landmark.direction)
                return {"from the orientation", "Look " + viewAlong() + ". The joint has to rotate " + landmark() +
                                                    " until it points the way that the target asks."};
            return {"from two angles", "Look " + viewAlong() + ". The first angle is the direction in which " +
                                           landmark() +
                                           " has to lie. The second is the direction in which it would lie with this "
                                           "joint at zero. The joint makes up the difference."};
        }
        if (m_equation.isDistance()) {
            const std::string start = "Take the distance of " + landmark() + " from " + centre() + '.' + only + "it. ";
            if (!m_loop.isRevolute(m_joint))
                return {"from Pythagoras' theorem",
                        start +
                            "The joint's travel lies along one side of a right triangle, and can point either way."};
            return {"from the law of cosines",
                    start + "It is the third side of a triangle with joint " + std::to_string(m_joint + 1) +
                        " at its corner, and that elbow can bend either way." +
                        (hasSineAndCosine() ? " An offset tilts one side, so the cosine of the corner's angle holds "
                                              "both the sine and the cosine of " +
                                                  joint + '.'
                                            : "")};
        }
        if (!m_loop.isRevolute(m_joint))
            return {"from one component",
                    "Take the component of " + landmark() + ' ' + component() + '.' + only + "it."};
        const std::string twoWays = m_step.square
                                        ? " Two values of the joint do that."
                                        : " A second solution lies 180° away: take + in both places, or − in both.";
        if (m_landmark.direction) {
            if (isBeforeCut() && !m_step.square)
                return {"from the orientation",
                        "Whatever the later joints do, " + axisText(jointAtCut()) + " stays perpendicular to " +
                            landmark() + ". So the joint has to bring that axis to a right angle with it." + twoWays};
            if (isBeforeCut())
                return {"from the orientation", "The other unknown joints cannot change the angle between " +
                                                    axisText(jointAtCut()) + " and " + landmark() +
                                                    ". So the joint has to bring " + axisText(jointAtCut()) +
                                                    " to that angle." + twoWays};
            return {"from the angle between two axes", "Take the angle between " + axisText(jointAtCut()) + " and " +
                                                           landmark() + '.' + only +
                                                           "it. The joint can bend either way."};
        }
        if (!isBeforeCut())
            return {"from one component",
                    "Take the component of " + landmark() + ' ' + component() + '.' + only + "it." + twoWays};
        return {"from the view " + viewAlong(),
                "The later joints keep " + landmark() + " in one plane" + (m_step.square ? ", at a fixed offset" : "") +
                    ". Look " + viewAlong() + ": the joint has to rotate that plane until it passes through " +
                    landmark() + '.' + twoWays};
    }

    const Derivation& m_derivation;
    const ArmLoop& m_loop;
    const DerivationStep& m_step;
    const LoopEquation& m_equation;
    const Landmark& m_landmark;
    std::size_t m_joint;
    JointValues m_q;
    std::vector<Transform> m_frames;
    ArmAxes m_axes;
    JointSet m_known;
};

/// "axes 1 and 2 are skew", for each neighbouring pair.
std::string relationsOf(const ArmAxes& axes, const JointSet& joints) {
    std::vector<std::string> relations;
    for (const std::size_t joint : joints) {
        if (!joints.contains(joint + 1)) continue;
        relations.push_back(numbersText({joint, joint + 1}, "axis", "axes") +
                            (axes.areParallel(joint, joint + 1)   ? " are parallel"
                             : axes.commonPoint(joint, joint + 2) ? " intersect"
                                                                  : " are skew"));
    }
    return relations.empty() ? "" : capitalised(listed(relations)) + ". ";
}

} // namespace

std::string letterOf(const Derivation& derivation, const Landmark& point) {
    for (const DerivationStep& step : derivation.steps) {
        if (step.kind == DerivationStep::Kind::Point && step.equation.landmark == point && !step.lines.empty())
            return derivation.variables[step.lines[0].variable].name.substr(0, 1);
    }
    return {};
}

std::string directionLabelOf(const Derivation& derivation, const DerivationStep& step) {
    const ArmLoop& loop = derivation.loop;
    const Landmark& landmark = step.equation.landmark;
    const std::vector<Transform> frames = loop.framesAt(genericPose(loop.chain(), 0));
    const std::size_t joint = loop.jointAt(landmark.cut - (landmark.direction == Axis::X ? 1 : 0));
    for (int column = 0; column < 3 && !landmark.isSeenFromTool; ++column) {
        if (joint + 1 == loop.jointCount() && placeOf(landmark, frames).isApprox(frames.back().linear().col(column)))
            return {"noa"[column]};
    }
    return landmark.direction == Axis::Z ? axisText(joint) : 'x' + std::to_string(loop.chain().joints()[joint].row + 1);
}

void putIntoWords(Derivation& derivation) {
    for (DerivationStep& step : derivation.steps)
        std::tie(step.title, step.sentence) = StepWords(derivation, step).titleAndSentence();
    const IkGoal goal = derivation.loop.goal();
    const std::string target = goal == IkGoal::Position ? "The target is the point ($x$, $y$, $z$)."
                               : goal == IkGoal::Pose
                                   ? "The target has the rotation $R$ = [$n$ $o$ $a$] and the position $p$."
                                   : "The target is the rotation $R$ = [$n$ $o$ $a$].";
    const auto joints = derivation.loop.chain().joints();
    const auto revolute = std::ranges::find(joints, JointType::Revolute, &Joint::type);
    const std::string number = std::to_string(revolute - joints.begin() + 1);
    const std::string shorthand =
        revolute == joints.end() ? ""
                                 : " $c" + number + "$ and $s" + number + "$ stand for the cosine and the sine of $" +
                                       derivation.variables[std::size_t(revolute - joints.begin())].name +
                                       "$, and so on. Two indices stand for the sum of two angles.";
    derivation.preface = target + shorthand + derivation.preface;
}

std::string obstacleFor(const ArmLoop& loop, const JointSet& joints, bool isPosition) {
    const Task task = taskOf(loop.goal());
    const auto freedoms = std::size_t(ArmTask(loop.chain(), task).usualRank());
    if (freedoms < loop.jointCount()) {
        return "The arm has " + std::to_string(loop.jointCount()) + (loop.jointCount() == 1 ? " joint" : " joints") +
               ", but the tool's " + nameOf(task) + " gives only " + std::to_string(freedoms) +
               (freedoms == 1 ? " independent equation" : " independent equations") +
               ". A target has infinitely many solutions, so no formula lists them. Make " +
               std::to_string(loop.jointCount() - freedoms) + " of the joints fixed to derive the others.";
    }
    const ArmAxes axes(loop.chain(), genericPose(loop.chain(), 0));
    const std::string relations = relationsOf(axes, joints);
    if (isPosition)
        return relations + "So each distance and each component of the point holds at least two of the unknowns. "
                           "Eliminating two of them leaves a quartic in the third, with up to four real roots.";
    for (std::size_t first = 0; first + 3 <= loop.jointCount(); ++first) {
        const bool areParallel = axes.areParallel(first, first + 1) && axes.areParallel(first, first + 2);
        if (areParallel || axes.commonPoint(first, first + 3)) {
            return capitalised(numbersText({first, first + 1, first + 2}, "axis", "axes")) +
                   (areParallel ? " are parallel" : " meet in a point") +
                   ", so the problem decouples. But no equation for the other joints has just one unknown, and "
                   "eliminating leaves a quartic.";
        }
    }
    return relations +
           "No three axes in a row meet in a point or are parallel, so position and orientation do not decouple. " +
           (loop.jointCount() == 6
                ? "Eliminating leaves a polynomial of degree up to 16, and no formula gives its roots."
                : "No equation has just one unknown, so square roots do not solve it.");
}

std::string remarkOn(const Derivation& derivation, const DerivedBranch& branch, std::size_t step) {
    if (step >= branch.outcomes.size() || branch.outcomes[step] == Outcome::Regular) return {};
    return StepWords(derivation, derivation.steps[step]).remark(branch.outcomes[step], branch.values);
}

} // namespace armscope::detail
