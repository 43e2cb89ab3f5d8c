#include "core/derivation/construction.h"

#include "core/base/tolerances.h"
#include "core/derivation/derivation_text.h"
#include "core/derivation/sentences.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "core/symbolic/nesting.h"

#include <numbers>

namespace armscope::detail {
namespace {

using Role = Construction::Role;

class Constructor {
public:
    Constructor(const Derivation& derivation, const DerivationStep& step, std::span<const double> q)
        : m_derivation(derivation), m_loop(derivation.loop), m_step(step), m_equation(step.equation),
          m_landmark(step.equation.landmark), m_joint(step.equation.joint.value_or(0)),
          m_writer(derivation, Notation::Html), m_frames(m_loop.framesAt(q)), m_place(placeOf(m_landmark, m_frames)),
          m_own(m_frames[m_loop.cutOf(m_joint)]), m_view(m_frames[m_equation.cut]) {}

    void draw() {
        const std::size_t last = m_loop.chain().rows().size();
        switch (m_step.kind) {
        case DerivationStep::Kind::Mounts:
            m_drawn.frames = {{m_frames[0], 0}, {m_frames[ArmLoop::cutOfFrame(last)], last}};
            break;
        case DerivationStep::Kind::Orientation:
            m_drawn.frames = {{m_view, m_equation.cut / ArmLoop::cutOfFrame(1)}, {m_frames.back(), last}};
            break;
        case DerivationStep::Kind::Point: drawWayBack(); break;
        case DerivationStep::Kind::Coordinates: drawCoordinates(); break;
        case DerivationStep::Kind::Joint: drawJointStep(); break;
        case DerivationStep::Kind::Gap:
            for (const std::size_t joint : m_step.joints) drawAxis(m_frames[m_loop.cutOf(joint)], joint);
            break;
        case DerivationStep::Kind::Conditions: break;
        }
    }

    /// The drawing follows the arm. Where the arm has not reached the target, its own point must not bear that name.
    Construction withTargetApart(const Transform& target) {
        const auto named = std::ranges::find(m_drawn.points, "target", &Construction::Segment::label);
        if (named == m_drawn.points.end() || m_landmark.isSeenFromTool) return m_drawn;
        const Vector3 wanted = m_loop.endFor(target) * (m_frames.back().inverse() * m_place);
        if (isShort(wanted - m_place)) return m_drawn;
        named->label.clear();
        m_drawn.points.push_back({wanted, m_place, "target", Role::Fault});
        return m_drawn;
    }

    /// The point where the target needs it, and the circles that it would have to stay between.
    Construction withFault(const DerivedBranch& branch, const Transform& target) {
        if (m_step.kind != DerivationStep::Kind::Joint || m_landmark.direction || m_landmark.isSeenFromTool)
            return m_drawn;
        const std::vector<Transform> frames = m_loop.framesAt(branch.q);
        const Vector3 wanted = m_loop.endFor(target) * (frames.back().inverse() * placeOf(m_landmark, frames));
        m_drawn.points.back().label.clear();
        m_drawn.points.push_back({wanted, wanted, pointLabel(), Role::Fault});
        if (m_equation.isDistance()) m_drawn.circles.clear();
        for (Construction::Arc& circle : m_drawn.circles) circle.role = Role::Fault;
        if (!m_equation.isDistance() || m_drawn.triangle.empty()) return m_drawn;
        const std::vector<Vector3>& corners = m_drawn.triangle;
        const double first = (corners[1] - corners[0]).norm();
        const double second = m_loop.isRevolute(m_joint) ? (corners[2] - corners[1]).norm() : 0;
        for (const double radius : {first + second, std::abs(first - second)})
            addCircle(corners[0], m_drawn.view.value_or(Vector3::UnitZ()), radius, Role::Fault);
        return m_drawn;
    }

private:
    bool isShort(const Vector3& vector) const { return vector.norm() < tolerances::invisible * m_loop.chain().size(); }
    static Vector3 axisOf(const Transform& frame) { return directionOf(frame, Axis::Z); }
    static Vector3 footOn(const Transform& frame, const Vector3& point) {
        return point - perpendicularPart(point - frame.translation(), axisOf(frame));
    }
    std::string label(const Term& term) const { return withoutMarkup(m_writer.text(term)); }
    std::string pointLabel() const {
        return letterOf(m_derivation, m_landmark).empty() ? "target" : letterOf(m_derivation, m_landmark);
    }

    void addCircle(const Vector3& centre, const Vector3& axis, double radius, Role role = Role::Helper) {
        m_drawn.circles.push_back({centre, axis, radius * axis.unitOrthogonal(), 2 * std::numbers::pi, "", role});
    }

    void addAngle(const Vector3& centre, const Vector3& from, const Vector3& to, const std::string& text, Role role) {
        const Vector3 axis = axisOf(m_own);
        if (from.norm() < tolerances::shortestDirection || to.norm() < tolerances::shortestDirection) return;
        m_drawn.angles.push_back({centre, axis, from.normalized(), angleAbout(axis, from, to), text, role});
    }

    void drawAxis(const Transform& frame, std::size_t joint) {
        const Vector3 reach = 0.16 * m_loop.chain().size() * axisOf(frame);
        m_drawn.segments.push_back({frame.translation() - reach, frame.translation() + reach, "", Role::Helper});
        m_drawn.points.push_back(
            {frame.translation() + reach, frame.translation(), "axis " + std::to_string(joint + 1), Role::Helper});
    }

    /// By its name in the table if just one move between the cuts makes it, and otherwise by its length.
    void addSide(const Vector3& from, const Vector3& to, Cut one, Cut other,
                 const std::function<Vector3(const Vector3&)>& seen) {
        if (isShort(to - from)) return;
        std::vector<Formula> parts;
        for (Cut cut = std::min(one, other); cut < std::max(one, other); ++cut) {
            if (!isShort(seen(m_frames[cut + 1].translation() - m_frames[cut].translation())))
                parts.push_back(m_derivation.translations[cut]);
        }
        const std::string length = briefText(fromSi((to - from).norm(), Quantity::Length, {m_derivation.unit}), 3) +
                                   ' ' + nameOf(m_derivation.unit);
        std::string text = length;
        if (parts.size() == 1) {
            const bool isNegative = parts[0].kind == Formula::Kind::Negate;
            text = label(termOf(isNegative ? negated(parts[0]) : parts[0]));
        }
        m_drawn.segments.push_back({from, to, text});
    }

    void drawWayBack() {
        const Cut end = m_landmark.isSeenFromTool ? m_landmark.cut : m_loop.end();
        for (Cut cut = m_landmark.cut; cut < end; ++cut)
            addSide(m_frames[cut].translation(), m_frames[cut + 1].translation(), cut, cut + 1, std::identity());
        m_drawn.points = {{m_frames.back().translation(), m_place, "p"},
                          {m_place, m_frames.back().translation(), pointLabel()}};
        if (m_landmark.isSeenFromTool) m_drawn.frames = {{m_frames.back(), m_loop.chain().rows().size()}};
        else m_drawn.focus = m_place;
    }

    void drawCoordinates() {
        Vector3 corner = m_view.translation();
        for (int axis = 0; axis < 3; ++axis) {
            const Vector3 leg =
                m_view.linear().col(axis) * m_view.linear().col(axis).dot(m_place - m_view.translation());
            const auto line = std::ranges::find_if(m_step.lines, [&](const DerivedLine& one) {
                return m_derivation.variables[one.variable].name[0] == "rsh"[axis];
            });
            const bool isNamed = line != m_step.lines.end();
            m_drawn.segments.push_back({corner, corner + leg,
                                        isNamed ? withoutMarkup(m_writer.nameOf(line->variable)) : "",
                                        isNamed ? Role::Measured : Role::Helper});
            corner += leg;
        }
        m_drawn.points.push_back({m_place, m_view.translation(), pointLabel()});
        m_drawn.view = axisOf(m_view);
    }

    void drawJointStep() {
        const bool isBeforeCut = m_loop.movesViewOf(m_equation);
        if (m_loop.isRevolute(m_joint)) m_drawn.view = axisOf(m_own);
        if (m_landmark.direction) {
            drawDirections(isBeforeCut);
            return;
        }
        if (m_equation.measure == Measure::Bearing) drawBearing();
        else if (m_equation.isDistance()) drawTriangle();
        else if (isBeforeCut && m_loop.isRevolute(m_joint)) drawTangent();
        else drawComponent();
        m_drawn.points.push_back({m_place, m_own.translation(), pointLabel()});
    }

    /// The joint's own value, from the x before it to the x after.
    void drawOwnAngle(const Vector3& centre) {
        addAngle(centre, directionOf(m_own, Axis::X), directionOf(m_frames[m_loop.cutOf(m_joint) + 1], Axis::X),
                 withoutMarkup(m_writer.nameOf(m_joint)), Role::Measured);
    }

    void drawDirections(bool isBeforeCut) {
        // Wrist axes are drawn from where they meet.
        const Vector3 centre = footOn(m_own, m_frames[std::max(m_landmark.cut, m_loop.cutOf(m_joint))].translation());
        m_drawn.focus = centre;
        m_drawn.directions.push_back({centre, centre + m_place, directionLabelOf(m_derivation, m_step)});
        m_drawn.directions.push_back(
            {centre, centre + axisOf(m_own), "axis " + std::to_string(m_joint + 1), Role::Helper});
        if (m_equation.measure != Measure::Bearing)
            m_drawn.directions.push_back({centre, centre + axisOf(m_view),
                                          "axis " + std::to_string(m_loop.jointAtCutOf(m_equation) + 1), Role::Helper});
        const Vector3 shadow = perpendicularPart(m_place, axisOf(m_own));
        if ((isBeforeCut || m_equation.measure == Measure::Bearing) && !shadow.isApprox(m_place, 1e-3))
            m_drawn.directions.push_back({centre, centre + shadow, "", Role::Helper});
        drawOwnAngle(centre);
    }

    void drawBearing() {
        const Vector3 centre = footOn(m_own, m_place);
        const Vector3 radius = m_place - centre;
        m_drawn.segments.push_back({centre, m_place});
        m_drawn.segments.push_back({m_own.translation(), centre, "", Role::Helper});
        const Term& value = m_step.lines.front().value;
        const auto named = [&](std::size_t index) -> std::string {
            const Term& term = value.operands[index];
            std::string text = label(term.kind == Term::Kind::Negate ? term.operands[0] : term);
            if (text.size() < 48) return text;
            return index == 0 ? "first atan2" : "second atan2";
        };
        drawOwnAngle(centre);
        if (value.kind != Term::Kind::Sum || m_landmark.isSeenFromTool) return;
        addAngle(centre, directionOf(m_own, Axis::X), radius, named(0), Role::Helper);
        addAngle(centre, directionOf(m_frames[m_loop.cutOf(m_joint) + 1], Axis::X), radius, named(1), Role::Helper);
    }

    void drawTriangle() {
        const bool isFlat = m_equation.measure == Measure::FromAxis;
        const bool isRevolute = m_loop.isRevolute(m_joint);
        const Vector3 apex = isFlat ? footOn(m_view, m_place) : Vector3(m_view.translation());
        const auto seen = [&](const Vector3& vector) {
            return isFlat ? perpendicularPart(vector, axisOf(m_view)) : vector;
        };
        const Vector3 travel = seen(axisOf(m_own)).normalized();
        const Vector3 corner =
            isRevolute ? footOn(m_own, m_place) : Vector3(m_place + travel.dot(apex - m_place) * travel);
        m_drawn.triangle = {apex, corner, m_place};
        addSide(apex, corner, m_equation.cut, m_loop.cutOf(m_joint), seen);
        addSide(corner, m_place, m_loop.cutOf(m_joint), m_landmark.cut, seen);
        m_drawn.segments.push_back({apex, m_place, "", Role::Helper});
        m_drawn.segments.push_back({m_view.translation(), apex, "", Role::Helper});
        if (isFlat) m_drawn.view = axisOf(m_view);
        if (!isRevolute) return;
        // The two elbows are where these circles cross.
        addCircle(corner + perpendicularPart(apex - corner, axisOf(m_own)), axisOf(m_own),
                  perpendicularPart(corner - apex, axisOf(m_own)).norm());
        addCircle(m_place, axisOf(m_own), (m_place - corner).norm());
        drawOwnAngle(corner);
    }

    /// Seen along the joint's axis, the plane of the later joints is a tangent to the circle of its offset.
    void drawTangent() {
        const Vector3 centre = m_own.translation();
        const Vector3 shadow = centre + perpendicularPart(m_place - centre, axisOf(m_own));
        const Vector3 normal =
            perpendicularPart(directionOf(m_view, axisAlong(m_equation.measure)), axisOf(m_own)).normalized();
        const Vector3 touch = centre + normal.dot(shadow - centre) * normal;
        m_drawn.segments = {{m_place, shadow, "", Role::Helper}, {centre, shadow, "", Role::Helper}, {touch, shadow}};
        addSide(centre, touch, m_loop.cutOf(m_joint), m_landmark.cut,
                [&](const Vector3& vector) -> Vector3 { return normal.dot(vector) * normal; });
        m_drawn.triangle = {centre, touch, shadow};
        addCircle(centre, axisOf(m_own), (touch - centre).norm());
        drawOwnAngle(centre);
    }

    void drawComponent() {
        const Vector3 along = directionOf(m_view, axisAlong(m_equation.measure));
        const Vector3 foot = m_view.translation() + along.dot(m_place - m_view.translation()) * along;
        m_drawn.segments = {{m_view.translation(), foot}, {foot, m_place, "", Role::Helper}};
        if (m_loop.isRevolute(m_joint)) drawOwnAngle(footOn(m_own, m_place));
        else
            m_drawn.segments.push_back({m_own.translation(), m_frames[m_loop.cutOf(m_joint) + 1].translation(),
                                        withoutMarkup(m_writer.nameOf(m_joint))});
    }

    const Derivation& m_derivation;
    const ArmLoop& m_loop;
    const DerivationStep& m_step;
    const LoopEquation& m_equation;
    const Landmark& m_landmark;
    std::size_t m_joint;
    TermWriter m_writer;
    std::vector<Transform> m_frames;
    Vector3 m_place;
    /// Just before the joint's move, and at the equation's cut.
    Transform m_own;
    Transform m_view;
    Construction m_drawn;
};

} // namespace

Construction constructionOf(const Derivation& derivation, std::size_t step, std::span<const double> q,
                            const DerivedBranch& branch, const Transform& target) {
    Constructor constructor(derivation, derivation.steps.at(step), q);
    constructor.draw();
    const bool failsHere = step + 1 == branch.outcomes.size() && !branch.isSolution();
    return failsHere ? constructor.withFault(branch, target) : constructor.withTargetApart(target);
}

} // namespace armscope::detail
