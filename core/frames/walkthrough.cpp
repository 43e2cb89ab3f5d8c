#include "core/frames/walkthrough.h"

#include "core/frames/mechanism.h"
#include "core/frames/notated_walkthrough.h"
#include "core/kinematics/forward.h"
#include "core/model/dh_row.h"
#include "core/model/symbols.h"

namespace armscope {
namespace {

using detail::subscript;

class Narrator {
public:
    Narrator(const Chain& chain, Units units, detail::JointNotation notation)
        : m_chain(chain), m_units(units), m_notation(notation),
          m_isStandard(chain.convention() == Convention::Standard),
          m_frames(framePoses(chain, JointValues(chain.joints().size()))) {}

    std::vector<WalkStep> steps() const {
        std::vector<WalkStep> all{mechanism(), zAxes(), base()};
        for (std::size_t frame = 1; frame + 1 < m_frames.size(); ++frame) {
            const std::size_t first = m_isStandard ? frame - 1 : frame;
            const AxisPair pair = pairOf(axisOf(first), axisOf(first + 1), m_chain.size());
            all.insert(all.end(),
                       {pairStep(frame, first, pair), origin(frame, first, pair), xStep(frame, first, pair)});
            all.push_back({WalkStepKind::Y, frame, "Frame " + std::to_string(frame) + ": y",
                           subscript("y", frame) + " = " + subscript("z", frame) + " × " + subscript("x", frame) +
                               " makes the frame right-handed. Nothing in the table depends on it."});
        }
        all.push_back(tool());
        return all;
    }

private:
    JointAxis axisOf(std::size_t frame) const {
        return {m_frames[frame].translation(), directionOf(m_frames[frame], Axis::Z)};
    }
    /// The row that holds the a and α along this frame's x.
    std::size_t twistRow(std::size_t frame) const { return m_isStandard ? frame - 1 : frame; }

    /// "a₂ = 432 mm", or "θ₂ = q₂ − 90°".
    std::string equation(FieldKind kind, std::size_t row) const {
        DhRow values = m_chain.rows()[row];
        const double value = valueOf(values, kind);
        const Quantity quantity = RowMove{kind}.turns() ? Quantity::Angle : Quantity::Length;
        const std::string left = detail::dhSymbolText(kind, row, m_chain.convention()) + " = ";
        if (values.type == JointType::Fixed ||
            kind != (values.type == JointType::Revolute ? FieldKind::Theta : FieldKind::D))
            return left + detail::measureWords(value, quantity, m_units);
        const std::string variable =
            detail::variableWords(m_chain, m_chain.jointOfRow(row).value(), m_units, m_notation);
        // θ₂ = θ₂ − 90° would be nonsense.
        if (m_notation == detail::JointNotation::Q) return left + variable;
        return (kind == FieldKind::Theta ? "θ = " : "d = ") + variable;
    }

    WalkStep mechanism() const {
        const std::size_t joints = m_chain.joints().size();
        std::string letters;
        for (const Joint& joint : m_chain.joints()) letters += joint.type == JointType::Revolute ? 'R' : 'P';
        return {WalkStepKind::Mechanism, 0, "The mechanism",
                "The arm has " + std::to_string(joints) + (joints == 1 ? " joint" : " joints") +
                    (joints > 0 && joints <= 12 ? " (" + letters + ")" : "") +
                    ". Joint i joins link i−1 to link i, and the arrows show each joint's positive motion."};
    }

    WalkStep zAxes() const {
        std::string text = m_isStandard
                               ? "In standard DH, zᵢ₋₁ lies on the axis of joint i, so z₀ is on that of joint 1."
                               : "In modified DH, zᵢ lies on the axis of joint i, so z₁ is on that of joint 1.";
        const auto flipped = std::ranges::count(m_chain.rows(), true, &DhRow::flip);
        text += flipped == 0 ? " Each points along the positive motion, as your right thumb does when your fingers "
                               "curl with the rotation."
                             : " Each points along the positive motion, except where the table flips the joint.";
        return {WalkStepKind::ZAxes, 0, "The z axes", text};
    }

    WalkStep base() const {
        WalkStep step{WalkStepKind::Base, 0, "Frame 0: the base",
                      "The base frame can sit anywhere on z₀, with x₀ in any direction perpendicular to it. It is "
                      "fixed to the ground."};
        if (m_isStandard || m_chain.rows().empty()) return step;
        step.found = {{FieldKind::A, 0}, {FieldKind::Alpha, 0}};
        step.text = "The base frame is fixed to the ground, with x₀ meeting z₁ at a right angle. Here " +
                    equation(FieldKind::A, 0) + " and " + equation(FieldKind::Alpha, 0) + '.';
        return step;
    }

    WalkStep pairStep(std::size_t frame, std::size_t first, const AxisPair& pair) const {
        const std::string axes = subscript("z", first) + " and " + subscript("z", first + 1);
        const std::string gap = detail::measureWords((pair.to - pair.from).norm(), Quantity::Length, m_units);
        const std::array<std::pair<std::string, std::string>, 5> cases{
            {{"skew",
              " are skew: they neither meet nor run parallel. They have exactly one common normal, " + gap + " long."},
             {"parallel",
              " are parallel, " + gap + " apart. They have a common normal at every height, so one has to be chosen."},
             {"opposed", " are parallel but point opposite ways, " + gap +
                             " apart. They have a common normal at every height, so one has to be chosen."},
             {"intersecting",
              " intersect, at " + detail::measureWords(pair.angle, Quantity::Angle, m_units) +
                  ". Their common normal has no length, and is perpendicular to both axes, where they intersect."},
             {"coincident", " lie on one line. Any direction perpendicular to it is a common normal, at any height."}}};
        const auto& [name, text] = cases.at(static_cast<std::size_t>(pair.relation));
        const bool isFixed = m_chain.rows()[m_isStandard ? frame : frame - 1].type == JointType::Fixed;
        return {WalkStepKind::Pair, frame, "Frame " + std::to_string(frame) + ": " + name + " axes",
                (isFixed ? subscript("z", frame) + " belongs to a fixed row, not to a joint. " : "") + axes + text};
    }

    std::string choiceOfHeight(std::size_t frame) const {
        const DhRow& row = m_chain.rows()[frame - 1];
        std::string level = "level with " + subscript("x", frame - 1);
        if (row.type == JointType::Prismatic) level += " when the joint is at zero";
        if (row.d == 0) return "; it is simplest to put it " + level + '.';
        return "; this table does not put it " + level + '.';
    }

    WalkStep origin(std::size_t frame, std::size_t first, const AxisPair& pair) const {
        const std::string o = subscript("o", frame);
        std::string text = o + " is where the normal meets " + subscript("z", frame) + ", with no choice.";
        if (pair.relation == AxisRelation::Intersecting) text = o + " is where the axes intersect, with no choice.";
        else if (pair.relation != AxisRelation::Skew)
            text = o + " may be anywhere on " + subscript("z", frame) + choiceOfHeight(frame);
        return {WalkStepKind::Origin,
                frame,
                "Frame " + std::to_string(frame) + ": the origin",
                text + " So " + equation(FieldKind::D, frame - 1) + ", along " + subscript("z", first) + '.',
                {{FieldKind::D, frame - 1}}};
    }

    WalkStep xStep(std::size_t frame, std::size_t first, const AxisPair& pair) const {
        const std::string x = subscript("x", frame);
        const std::string from = subscript("z", first);
        const std::string to = subscript("z", first + 1);
        const DhRow& row = m_chain.rows()[twistRow(frame)];
        std::string text = x + " runs along the normal, " +
                           (row.a > 0 ? "from " + from + " to " + to : "from " + to + " back to " + from) +
                           "; either way would do.";
        if (pair.relation == AxisRelation::Coincident)
            text = x + " may point in any direction perpendicular to the line.";
        if (pair.relation == AxisRelation::Intersecting)
            text = x + " is along " + (std::sin(row.alpha) > 0 ? from + " × " + to : to + " × " + from) +
                   "; the other way would do too.";
        return {WalkStepKind::X,
                frame,
                "Frame " + std::to_string(frame) + ": x",
                text + " So " + equation(FieldKind::A, twistRow(frame)) + ", " +
                    equation(FieldKind::Alpha, twistRow(frame)) + " and " + equation(FieldKind::Theta, frame - 1) + '.',
                {{FieldKind::A, twistRow(frame)}, {FieldKind::Alpha, twistRow(frame)}, {FieldKind::Theta, frame - 1}}};
    }

    WalkStep tool() const {
        const std::size_t last = m_frames.size() - 1;
        WalkStep step{WalkStepKind::Tool, last, "The tool frame",
                      "No joint follows, so frame " + std::to_string(last) + " is free"};
        const bool liesOnJoint = !m_isStandard && last > 0 && m_chain.rows().back().type != JointType::Fixed;
        if (liesOnJoint) {
            step.title = "Frame " + std::to_string(last) + ": the last";
            step.text = subscript("z", last) + " has to lie on the axis of joint " +
                        std::to_string(m_chain.joints().size()) + ". No axis follows, so the direction of " +
                        subscript("x", last) + " and the origin's place on that axis are free";
        }
        step.text += m_chain.tool().matrix().isIdentity(0)
                         ? liesOnJoint ? ". This is also the tool frame." : ", and is put at the tool."
                         : ". A fixed transform leads on to the tool frame.";
        if (last == 0) return step;
        std::string values;
        for (const FieldKind kind : {FieldKind::Theta, FieldKind::D, FieldKind::A, FieldKind::Alpha}) {
            if (!m_isStandard && kind > FieldKind::D) break;
            step.found.push_back({kind, last - 1});
            values += (values.empty() ? " So " : ", ") + equation(kind, last - 1);
        }
        step.text += values + '.';
        return step;
    }

    const Chain& m_chain;
    Units m_units;
    detail::JointNotation m_notation;
    bool m_isStandard;
    std::vector<Transform> m_frames;
};

} // namespace

std::vector<WalkStep> walkthroughOf(const Chain& chain, Units units) {
    return detail::walkthroughOf(chain, units, detail::JointNotation::Q);
}

std::vector<WalkStep> detail::walkthroughOf(const Chain& chain, Units units, JointNotation notation) {
    return Narrator(chain, units, notation).steps();
}

} // namespace armscope
