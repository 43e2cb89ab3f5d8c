#include "core/ik/task_points.h"

#include "core/base/parallel.h"
#include "core/ik/solver.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/workspace/free_space.h"

namespace armscope::detail {

std::vector<PointVerdict> verdictsOn(const Chain& chain, const CollisionModel* collisions,
                                     std::span<const Vector3> points, const Effort& effort) {
    const IkSolver solver(chain, IkGoal::Position);
    const JointValues start = withinLimits(chain, JointValues(chain.joints().size(), 0.3));
    std::optional<FreeSpace> own;
    std::optional<FreeSpace> all;
    if (collisions) {
        own.emplace(collisions->withoutObstacles(), FreeSpace::Thoroughness::Full, effort);
        all.emplace(*collisions, FreeSpace::Thoroughness::Full, effort);
    }
    const auto verdictOn = [&](const Vector3& point) {
        using enum PointVerdict;
        const IkResult result = solver.solve(Transform(Eigen::Translation3d(point)), start);
        if (result.shortfall)
            return result.shortfall->kind == ShortfallKind::TooFar   ? TooFar
                   : result.shortfall->kind == ShortfallKind::InHole ? InHole
                                                                     : OffSurface;
        const auto allowed = std::ranges::find(result.solutions, true, &IkSolution::isWithinLimits);
        if (allowed == result.solutions.end()) return Limits;
        const auto isFreeIn = [&](const FreeSpace& space) {
            JointValues q = allowed->q;
            return space.reaches(point, q, true);
        };
        return !all || !own || isFreeIn(*all) ? Reached : isFreeIn(*own) ? Obstacle : Itself;
    };
    std::vector<PointVerdict> verdicts(points.size());
    parallelFor(points.size(), 4, effort, [&](std::size_t index) { verdicts[index] = verdictOn(points[index]); });
    return verdicts;
}

std::vector<Vector3> pointsInBox(const Eigen::AlignedBox3d& box, const Chain& chain) {
    const Vector3 inPlane = toolPose(chain, JointValues(chain.joints().size())).translation();
    const std::optional<Vector3> normal = planeNormal(chain);
    const std::optional<Axis> across = normal ? axisAlong(Transform::Identity(), *normal) : std::nullopt;
    const int flat = across ? static_cast<int>(*across) : 0;
    const bool isCut = across && inPlane[flat] >= box.min()[flat] && inPlane[flat] <= box.max()[flat];
    Eigen::Array3i counts = Eigen::Array3i::Constant(isCut ? 15 : 6);
    if (isCut) counts[flat] = 1;
    const Lattice cells{.counts = counts};
    std::vector<Vector3> points;
    for (int cell = 0; cell < cells.size(); ++cell) {
        points.emplace_back(box.min().array() +
                            box.sizes().array() * (cells.placeOf(cell).cast<double>() + 0.5) / counts.cast<double>());
        if (isCut) points.back()[flat] = inPlane[flat];
    }
    return points;
}

} // namespace armscope::detail
