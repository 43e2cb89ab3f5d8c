#include "ui/scene/line_arm.h"

#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

constexpr double linkWidth = 3.6;
/// A link is tested against the joints at this many places, and sorted in pieces of this many of them.
constexpr int linkSamples = 64;
constexpr int samplesInAPiece = 16;

class LineArm {
public:
    LineArm(Figure& figure, const PosedArm& arm, std::optional<ArmFocus> focus)
        : m_figure(figure), m_sketch(figure.ground), m_arm(arm), m_focus(focus) {}

    void draw() {
        for (std::size_t row = 0; row < m_arm.placements.size(); ++row) addRow(row);
        addGripper();
        addGround();
        std::ranges::stable_sort(m_parts, {}, &Part::nearness);
        for (const Part& part : m_parts) part.draw();
    }

private:
    struct Part {
        double nearness;
        std::function<void()> draw;
    };

    void add(const Vector3& middle, std::function<void()> draw) {
        m_parts.push_back({m_sketch.camera().nearness(middle), std::move(draw)});
    }

    static QColor inkFor(bool isInFocus) { return theme::translucent(theme::ink, isInFocus ? 1 : 0.16); }
    bool isLinkInFocus(std::optional<std::size_t> carrier) const { return !m_focus || carrier == m_focus->row; }

    bool isInAJoint(const Vector3& point) const {
        return std::ranges::any_of(m_arm.chain.joints(), [&](const Joint& joint) {
            const ArmShape::Body& body = m_arm.shape.bodies[joint.row];
            const Vector3 local = m_arm.placements[joint.row].screwAboutZ.inverse() * point;
            const double across = joint.type == JointType::Prismatic ? local.head<2>().cwiseAbs().maxCoeff() / 0.8
                                                                     : local.head<2>().norm();
            return across < body.radius && std::abs(local.z() - body.offset) < body.halfLength;
        });
    }

    void addLink(const Vector3& from, const Vector3& to, bool isInFocus, double width = linkWidth) {
        if (from == to) return;
        if (isInFocus) m_figure.overlay.keepClear(from, to);
        const auto at = [&](double sample) -> Vector3 { return from + sample / linkSamples * (to - from); };
        for (int first = 0, end = 0; first < linkSamples; first = std::max(end, first + 1)) {
            for (end = first; end < std::min(linkSamples, first + samplesInAPiece) && !isInAJoint(at(end + 0.5));)
                ++end;
            if (end == first) continue;
            add(at((first + end) / 2.0), [this, start = at(first), stop = at(end), isInFocus, width] {
                m_sketch.line(start, stop, {inkFor(isInFocus), width, false, false});
                // They round the corners, and close the seams between the pieces.
                for (const Vector3& point : {start, stop}) {
                    if (isInFocus) m_sketch.dot(point, width / 2, theme::ink);
                }
            });
        }
    }

    void addRow(std::size_t row) {
        const RowPlacement& placement = m_arm.placements[row];
        const ArmShape::Body& body = m_arm.shape.bodies[row];
        const auto [joint, dLink, aLink] = limbsOf(m_arm, row);
        addLink(placement.screwAboutZ * Vector3(0, 0, std::min({0.0, placement.values.d, body.offset})),
                placement.screwAboutZ * Vector3(0, 0, std::max({0.0, placement.values.d, body.offset})),
                isLinkInFocus(dLink.carrier));
        addLink(aLink.from, aLink.to, isLinkInFocus(aLink.carrier));
        if (placement.values.type == JointType::Fixed) return;
        const Transform middle = placement.screwAboutZ * slide(Axis::Z, body.offset);
        add(middle.translation(), [this, row, middle] { drawJoint(row, middle); });
    }

    void drawJoint(std::size_t row, const Transform& middle) const {
        const ArmShape::Body& body = m_arm.shape.bodies[row];
        const bool isPrismatic = m_arm.placements[row].values.type == JointType::Prismatic;
        const bool isInFocus = !m_focus || m_focus->holdsJoint(row);
        const Vector3 eye = middle.inverse() * m_sketch.camera().eye();
        const int sides = isPrismatic ? 4 : 40;
        const auto corner = [&](int side, double end) -> Vector3 {
            const double angle = (side + 0.5) * 2 * std::numbers::pi / sides;
            const double radius = (isPrismatic ? 0.8 * std::numbers::sqrt2 : 1) * body.radius;
            return middle * Vector3(radius * std::cos(angle), radius * std::sin(angle), end * body.halfLength);
        };
        std::vector<Vector3> nearEnd;
        std::vector<Vector3> corners;
        for (int side = 0; side <= sides; ++side) {
            nearEnd.push_back(corner(side, std::copysign(1.0, eye.z())));
            corners.insert(corners.end(), {corner(side, -1), corner(side, 1)});
        }
        const bool hasColor = isInFocus && m_figure.style == ViewStyle::Figure;
        const Stroke outline{inkFor(isInFocus), 1.4, false, false};
        m_sketch.silhouette(corners,
                            hasColor ? theme::tint(theme::rowColor(m_arm.chain, row), 0.45)
                                     : theme::translucent(theme::paper, isInFocus ? 1 : 0),
                            outline);
        m_sketch.curve(nearEnd, outline);
        if (!isPrismatic) return;
        const int nearest = eye.y() > 0 ? int(eye.x() < 0) : 2 + int(eye.x() > 0);
        m_sketch.line(corner(nearest, -1), corner(nearest, 1), outline);
    }

    void addGripper() {
        const Transform gripper = m_arm.shape.gripperPose(m_arm.tool());
        const bool isInFocus = isLinkInFocus(m_arm.placements.size() - 1);
        const auto at = [&](double y, double z) -> Vector3 {
            return gripper * (m_arm.shape.gripperSize * Vector3(0, y, z));
        };
        addLink((m_arm.tool() * m_arm.chain.tool().inverse()).translation(), at(0, 0), isInFocus);
        addLink(at(-0.6, 0), at(0.6, 0), isInFocus, 2.6);
        for (const double side : {-0.6, 0.6}) addLink(at(side, 0), at(side, 1), isInFocus, 2.6);
    }

    void addGround() {
        const Rotation& view = m_sketch.camera().orientation();
        // From above, there is no ground to stand on.
        if (m_focus || view(2, 2) > 0.95) return;
        const Vector3 base = m_arm.chain.base().translation();
        const double radius = m_arm.shape.baseRadius;
        const Vector3 foot = footOfLineArm(m_arm.chain, m_arm.shape);
        addLink(foot, base, true);
        add(foot, [this, foot, radius, view] {
            m_sketch.line(foot - 2.6 * radius * view.col(0), foot + 2.6 * radius * view.col(0),
                          {theme::ink, 2, false, false});
            for (int stroke = -3; stroke <= 3; ++stroke) {
                const Vector3 top = foot + (0.75 * stroke + 0.3) * radius * view.col(0);
                m_sketch.line(top, top - 0.7 * radius * (view.col(0) + view.col(1)), {theme::ink, 1, false, false});
            }
        });
    }

    Figure& m_figure;
    Sketch& m_sketch;
    const PosedArm& m_arm;
    std::optional<ArmFocus> m_focus;
    std::vector<Part> m_parts;
};

} // namespace

Vector3 footOfLineArm(const Chain& chain, const ArmShape& shape) {
    const Vector3 base = chain.base().translation();
    // A tall pedestal would take the page from the arm.
    return {base.x(), base.y(), std::max(shape.floorHeight - shape.baseRadius, base.z() - 6 * shape.baseRadius)};
}

void drawLineArm(Figure& figure, const PosedArm& arm, std::optional<ArmFocus> focus) {
    LineArm(figure, arm, focus).draw();
}

} // namespace armscope::ui
