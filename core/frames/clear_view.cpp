#include "core/frames/clear_view.h"

#include "core/base/tolerances.h"
#include "core/frames/mechanism.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"

#include <functional>
#include <numbers>

namespace armscope::detail {
namespace {

/// The view's span in lengths of the common normal, which then takes a third of it.
constexpr double spansOfNormal = 3;

/// From above the floor, and as near to the window's usual corner as the merit allows.
Vector3 bestDirection(const std::function<double(const Vector3&)>& merit) {
    const Vector3 usual = Vector3(0.51, -0.77, 0.39).normalized();
    Vector3 best = usual;
    double most = -std::numeric_limits<double>::infinity();
    for (int azimuth = 0; azimuth < 360; azimuth += 5) {
        for (const int elevation : {14, 20, 26, 33, 42}) {
            constexpr double degree = std::numbers::pi / 180;
            const Vector3 view =
                turn(Axis::Z, azimuth * degree) * turn(Axis::Y, -elevation * degree) * Vector3::UnitX();
            if (const double value = merit(view) + 0.12 * view.dot(usual); value > most)
                std::tie(most, best) = std::pair(value, view);
        }
    }
    return best;
}

/// 1 where the value is enough, and less in proportion.
double shareOfEnough(double value, double enough) { return std::min(1.0, std::abs(value) / enough); }

double meritOfPair(const Vector3& view, const Vector3& first, const Vector3& second, const Vector3& normal,
                   bool isSkew) {
    double merit = 0;
    for (const Vector3& line : {first, second, normal}) merit += shareOfEnough(line.cross(view).norm(), 0.8);
    // The arcs of α and θ lie perpendicular to the normal and to the first axis.
    merit += 0.8 * shareOfEnough(normal.dot(view), isSkew ? 0.3 : 0.55) + 0.4 * shareOfEnough(first.dot(view), 0.3);
    if (!isSkew) return merit;
    // In the picture, the axes cross at these distances from the normal's ends, in lengths of the normal.
    const double spread = std::abs(first.cross(second).dot(view)) + tolerances::neverZero;
    const double crossing =
        std::max(std::abs(normal.cross(second).dot(view)), std::abs(normal.cross(first).dot(view))) / spread;
    return merit + 3 * shareOfEnough(crossing, 1.4 * shownAxisShare * spansOfNormal);
}

} // namespace

std::size_t firstOfPair(const Chain& chain, const WalkStep& step) {
    return chain.convention() == Convention::Standard ? step.frame - 1 : step.frame;
}

std::optional<Shot> shotOf(const Chain& chain, std::span<const double> q, const WalkStep& step) {
    if (step.kind < WalkStepKind::Pair || chain.rows().empty()) return std::nullopt;
    const std::vector<Transform> frames = framePoses(chain, q);
    const RowPlacement row = rowPlacements(chain, q)[step.frame - 1];
    const bool isLast = step.kind == WalkStepKind::Tool;
    const std::size_t first = isLast ? step.frame - 1 : firstOfPair(chain, step);
    const Vector3 one = directionOf(frames[first], Axis::Z);
    const Vector3 other = directionOf(frames[first + 1], Axis::Z);
    const Vector3 normal = directionOf(frames[step.frame], Axis::X);
    const Vector3 origin = frames[step.frame].translation();
    const Vector3 foot =
        origin + normal * normal.dot(frames[first == step.frame ? first + 1 : first].translation() - origin);
    const double gap = (foot - origin).norm();
    const bool hasGap = gap > tolerances::invisible * chain.size();
    const bool isSkew = hasGap && one.cross(other).norm() > tolerances::shortestDirection;

    Shot shot{bestDirection([&](const Vector3& view) { return meritOfPair(view, one, other, normal, isSkew); }),
              (origin + foot) / 2,
              hasGap ? std::min(spansOfNormal * gap, std::max(0.7 * chain.size(), 1.8 * gap)) : 0.45 * chain.size()};
    if (step.kind == WalkStepKind::Origin || isLast) {
        // These find d, which may be far longer or shorter than the normal.
        Eigen::AlignedBox3d box(row.screwAboutZ.translation());
        for (const Vector3& point : {origin, foot, Vector3(row.screwAboutZ * Vector3(0, 0, row.values.d))})
            box.extend(point);
        const double d = std::abs(row.values.d);
        if (d > tolerances::invisible * chain.size()) {
            shot.centre = box.center();
            shot.span = std::max(1.9 * box.diagonal().norm(), std::min(shot.span, 6 * d));
        }
    }
    return shot;
}

Vector3 clearDirection(const Chain& chain, std::span<const double> q) {
    const std::optional<Vector3> normal = planeNormal(chain);
    if (normal) return *normal;
    const std::vector<Vector3> corners = linkCorners(chain, rowPlacements(chain, q));
    const std::vector<Transform> frames = framePoses(chain, q);
    const double least = tolerances::invisible * chain.size();
    return bestDirection([&](const Vector3& view) {
        double worstLink = 1;
        double worstAxis = 1;
        double worstGap = 1;
        for (std::size_t corner = 1; corner < corners.size(); ++corner) {
            const Vector3 link = corners[corner] - corners[corner - 1];
            if (link.norm() > least)
                worstLink = std::min(worstLink, shareOfEnough(link.normalized().cross(view).norm(), 0.7));
            for (std::size_t before = 0; before < corner; ++before) {
                const Vector3 between = corners[corner] - corners[before];
                if (between.norm() > least)
                    worstGap = std::min(worstGap, shareOfEnough(between.cross(view).norm(),
                                                                0.6 * std::min(between.norm(), 0.4 * chain.size())));
            }
        }
        for (const Transform& frame : frames) {
            for (const Axis axis : {Axis::X, Axis::Z})
                worstAxis = std::min(worstAxis, shareOfEnough(directionOf(frame, axis).cross(view).norm(), 0.6));
        }
        // Two axes that cross should not look like one.
        double worstCrossing = 1;
        for (std::size_t frame = 1; frame < frames.size(); ++frame) {
            const Vector3 across = directionOf(frames[frame - 1], Axis::Z).cross(directionOf(frames[frame], Axis::Z));
            if (across.norm() > 0.5) worstCrossing = std::min(worstCrossing, shareOfEnough(across.dot(view), 0.3));
        }
        return worstLink + worstAxis + worstGap + 0.7 * worstCrossing;
    });
}

} // namespace armscope::detail
