#include "core/frames/assign.h"

#include "core/base/tolerances.h"
#include "core/model/dh_row.h"
#include "core/model/input_error.h"
#include "core/spatial/orientation.h"

#include <numbers>
#include <utility>

namespace armscope {
namespace {

Transform frameOf(const Vector3& origin, const Vector3& x, const Vector3& z) {
    Transform frame = Transform::Identity();
    frame.affine() << x, z.cross(x), z, origin;
    return frame;
}

double spanOf(const Mechanism& mechanism) {
    double length = 0;
    Vector3 last = mechanism.base.translation();
    for (const JointAxis& axis : mechanism.axes) length += (axis.point - std::exchange(last, axis.point)).norm();
    length += (mechanism.tool.translation() - last).norm();
    return length > 0 ? length : 1;
}

/// Builds a standard table from the base outwards. Each row starts from the frame that the rounded rows before it
/// give, so that rounding does not add up.
class TableBuilder {
public:
    TableBuilder(const Mechanism& mechanism, double size, double tolerance) : m_size(size), m_tolerance(tolerance) {
        m_base = m_frame = mechanism.axes.empty() ? mechanism.base : baseOn(mechanism.axes[0], mechanism.base);
        for (std::size_t joint = 0; joint + 1 < mechanism.axes.size(); ++joint)
            addPair(mechanism.axes[joint], mechanism.axes[joint + 1]);
        if (!mechanism.axes.empty()) addLast(mechanism.axes.back().type, mechanism.tool);
        m_tool = m_frame.inverse() * mechanism.tool;
    }

    /// Fewer lengths and rows are tidier.
    std::size_t clutter() const {
        std::size_t count = 3 * m_rows.size();
        for (const DhRow& row : m_rows) count += std::size_t(row.d != 0) + std::size_t(row.a != 0);
        return count;
    }

    FrameAssignment result(Convention convention) && {
        if (convention == Convention::Modified) {
            std::pair<double, double> carried;
            for (DhRow& row : m_rows) std::tie(row.a, row.alpha) = std::exchange(carried, {row.a, row.alpha});
            m_tool = slide(Axis::X, carried.first) * turn(Axis::X, carried.second) * m_tool;
        }
        return {Chain(convention, m_rows, m_base, m_tool), m_choices};
    }

private:
    static Transform baseOn(const JointAxis& axis, const Transform& wanted) {
        const Vector3 z = axis.direction.normalized();
        return frameAlong(axis.point + (wanted.translation() - axis.point).dot(z) * z, z, wanted.linear());
    }

    void addRow(JointType type, const Transform& next) {
        using std::numbers::pi;
        DhRow row = nearestRow(m_frame.inverse() * next, Convention::Standard);
        row.type = type;
        for (double* length : {&row.d, &row.a}) *length = std::abs(*length) < m_tolerance * m_size ? 0 : *length;
        for (double* angle : {&row.theta, &row.alpha}) {
            const double quarters = std::round(*angle / (pi / 2));
            if (std::abs(*angle - quarters * pi / 2) < m_tolerance)
                *angle = quarters == -2 ? pi : quarters * pi / 2 + 0.0;
        }
        m_rows.push_back(row);
        m_frame = m_frame * partialProduct(movesOf(row, Convention::Standard), 4);
    }

    void addPair(const JointAxis& joint, const JointAxis& next) {
        const Vector3 z = directionOf(m_frame, Axis::Z);
        const Vector3 oldX = directionOf(m_frame, Axis::X);
        const Vector3 nextZ = next.direction.normalized();
        const JointAxis axis{m_frame.translation(), z};
        PairChoice choice{pairOf(axis, next, m_size, m_tolerance)};
        AxisPair pair = choice.pair;
        const double farness = std::min((pair.from - joint.point).norm(), (pair.from - next.point).norm());
        choice.hasTiltRow = std::sin(pair.angle) < 0.5 && farness > 0.75 * m_size &&
                            (pair.relation == AxisRelation::Skew || pair.relation == AxisRelation::Intersecting);
        if (choice.hasTiltRow) {
            const Vector3 level = next.point + (axis.point - next.point).dot(z) / nextZ.dot(z) * nextZ;
            pair = pairOf(axis, {level, std::copysign(1.0, nextZ.dot(z)) * z}, m_size, m_tolerance);
        }
        const bool isParallel = pair.relation != AxisRelation::Skew && pair.relation != AxisRelation::Intersecting;
        choice.wasOriginFree = isParallel;
        choice.wasXFree = pair.relation == AxisRelation::Coincident;
        Vector3 x = choice.wasXFree ? oldX
                    : isParallel    ? detail::perpendicularPart(pair.to - pair.from, z).normalized()
                                    : z.cross(nextZ).normalized();
        if (pair.relation == AxisRelation::Intersecting) x *= x.dot(oldX) < -tolerances::sameGeometry ? -1 : 1;
        else if (x.dot(pair.to - pair.from) < 0 && !choice.wasXFree) x = -x;
        choice.isXReversed = x.dot(oldX) < -1 + tolerances::roundingNoise;
        if (choice.isXReversed) x = -x;
        addRow(joint.type, frameOf(pair.to, x, isParallel ? Vector3(std::copysign(1.0, nextZ.dot(z)) * z) : nextZ));
        if (choice.hasTiltRow)
            addRow(JointType::Fixed,
                   frameOf(m_frame.translation(), directionOf(m_frame, Axis::Z).cross(nextZ).normalized(), nextZ));
        m_choices.push_back(choice);
    }

    /// The last frame goes to the tool point, and takes as much of the tool's orientation as the rules allow.
    void addLast(JointType type, const Transform& tool) {
        const Vector3 z = directionOf(m_frame, Axis::Z);
        const Vector3 toolX = directionOf(tool, Axis::X);
        Vector3 x = detail::perpendicularPart(tool.translation() - m_frame.translation(), z);
        if (x.norm() < m_tolerance * m_size)
            x = std::abs(toolX.dot(z)) < m_tolerance ? toolX : directionOf(m_frame, Axis::X);
        x = detail::perpendicularPart(x.normalized(), z).normalized();
        if (x.dot(toolX) < -1 + tolerances::roundingNoise) x = -x;
        const Vector3 toolZ = directionOf(tool, Axis::Z);
        addRow(type,
               frameOf(tool.translation(), x,
                       std::abs(toolZ.dot(x)) < m_tolerance ? detail::perpendicularPart(toolZ, x).normalized() : z));
    }

    double m_size;
    double m_tolerance;
    Transform m_base;
    Transform m_frame;
    Transform m_tool;
    std::vector<DhRow> m_rows;
    std::vector<PairChoice> m_choices;
};

} // namespace

FrameAssignment assignFrames(const Mechanism& mechanism, Convention convention, double tolerance) {
    for (std::size_t joint = 0; joint < mechanism.axes.size(); ++joint) {
        const JointAxis& axis = mechanism.axes[joint];
        const std::string place = "axis " + std::to_string(joint + 1);
        if (!std::isfinite(axis.point.squaredNorm() + axis.direction.squaredNorm()))
            throw InputError(place, "a number is too large");
        if (axis.direction.norm() < tolerances::neverZero) throw InputError(place, "its direction is zero");
        if (axis.type == JointType::Fixed) throw InputError(place, "a joint has to be revolute or prismatic");
    }
    const double size = spanOf(mechanism);
    Mechanism tidiest = mechanism;
    TableBuilder best(tidiest, size, tolerance);
    std::vector<bool> moved(mechanism.axes.size());
    for (std::size_t joint = 0; joint < moved.size(); ++joint) {
        if (mechanism.axes[joint].type != JointType::Prismatic) continue;
        for (const Vector3& point :
             {joint == 0 ? Vector3(mechanism.base.translation()) : tidiest.axes[joint - 1].point,
              joint + 1 < moved.size() ? mechanism.axes[joint + 1].point : Vector3(mechanism.tool.translation())}) {
            Mechanism trial = tidiest;
            trial.axes[joint].point = point;
            // Moving the first prismatic axis away from the base would only hide a length in the base frame.
            if (const TableBuilder table(trial, size, tolerance);
                table.clutter() < best.clutter() && (joint > 0 || point == mechanism.base.translation())) {
                best = table;
                tidiest = trial;
                moved[joint] = true;
            }
        }
    }
    FrameAssignment assignment = std::move(best).result(convention);
    for (std::size_t pair = 0; pair < assignment.choices.size(); ++pair)
        assignment.choices[pair].wasSlideMoved = moved[pair + 1];
    return assignment;
}

} // namespace armscope
