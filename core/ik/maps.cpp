#include "core/ik/maps.h"

#include "core/base/parallel.h"
#include "core/base/tolerances.h"
#include "core/ik/shortfall.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/model/dh_row.h"

#include <map>
#include <numbers>

namespace armscope {
namespace {

/// The short descents of a map stop before full precision, and this near they would have reached it.
constexpr double reachedOnMap = 1e-6;

ScalarMap emptyMapOver(const SectionGrid& grid) {
    const double spacing = std::max(grid.bounds.sizes().maxCoeff(), tolerances::sameGeometry) / grid.cells;
    const Eigen::Array2i counts = (grid.bounds.sizes() / spacing).array().ceil().cast<int>() + 1;
    // Off centre by an odd share of a cell, so that no place lies on an axis of the arm.
    const Vector2 origin = grid.bounds.center() - spacing * ((counts.cast<double>() - 1) / 2 - 0.0137).matrix();
    return {origin, Vector2::Constant(spacing), Eigen::ArrayXXd::Zero(counts.x(), counts.y())};
}

Vector2 placeIn(const ScalarMap& map, std::size_t index) {
    const auto width = std::size_t(map.values.rows());
    const std::size_t row = index / width;
    return map.origin + map.spacing.cwiseProduct(Vector2(double(index % width), double(row)));
}

Transform poseAt(const SectionGrid& grid, const Vector2& place, const Rotation& orientation) {
    Transform pose(orientation);
    pose.translation() = grid.plane * Vector3(place.x(), place.y(), 0);
    return pose;
}

/// Evenly spread over all orientations by Alexa's super-Fibonacci spiral, or round the one axis that the arm turns
/// about.
std::vector<Rotation> orientationsOf(const Chain& chain, int count) {
    using std::numbers::pi;
    const JointValues q = detail::genericPose(chain, 0);
    const Jacobian turns = detail::unitFreeJacobian(chain, q, Task::Orientation);
    const Vector3 axis = detail::decompose(turns).directions.col(0).tail<3>();
    std::vector<Rotation> orientations;
    for (int index = 0; index < count; ++index) {
        const double share = (index + 0.5) / count;
        const double first = 2 * pi * (index + 0.5) / std::numbers::sqrt2;
        const double second = 2 * pi * (index + 0.5) / 1.533751168755204;
        const Eigen::Quaterniond spiral(std::sqrt(share) * std::sin(first), std::sqrt(share) * std::cos(first),
                                        std::sqrt(1 - share) * std::sin(second),
                                        std::sqrt(1 - share) * std::cos(second));
        if (detail::rankOf(turns) == 1)
            orientations.emplace_back(Eigen::AngleAxisd(2 * pi * share, axis) * toolPose(chain, q).linear());
        else orientations.emplace_back(spiral);
    }
    return orientations;
}

/// For an arm with spare joints, 1 or 0, by a search.
int solutionsWithinLimits(const IkSolver& solver, const Transform& target) {
    const detail::PreparedIk& ik = solver.prepared();
    const JointValues zero(ik.isSpare.size());
    if (ik.uncoupled)
        return int(std::ranges::count(solver.solve(target, zero).solutions, true, &IkSolution::isWithinLimits));
    if (!ik.exact) {
        const detail::Aim aim(ik.chain, detail::taskOf(ik.goal), target);
        return aim.residual(detail::bestDescent(aim, zero, 4, true, 30)) < reachedOnMap ? 1 : 0;
    }
    detail::Roots roots;
    ik.exact->solve(target, roots);
    if (!roots.isComplete)
        return int(std::ranges::count(solver.solve(target, zero).solutions, true, &IkSolution::isWithinLimits));
    JointValues q = zero;
    return int(std::ranges::count_if(roots.values, [&](const detail::SixValues& root) {
        std::copy_n(root.begin(), q.size(), q.begin());
        return detail::fitLimits(ik.chain, q, zero);
    }));
}

} // namespace

bool hasIkMap(const Chain& chain, IkMapKind kind) {
    if (defaultGoal(chain) == IkGoal::Orientation) return false;
    const int spareRotations = detail::genericRank(chain, Task::Pose) - detail::genericRank(chain, Task::Position);
    if (kind == IkMapKind::SolutionCount && chain.isCoupled())
        return IkSolver(chain, defaultGoal(chain)).method() != IkMethod::Iteration;
    if (kind == IkMapKind::SolutionCount)
        return detail::genericRank(chain, detail::taskOf(defaultGoal(chain))) == int(chain.joints().size());
    return spareRotations > 0 &&
           (kind == IkMapKind::WithOrientation ||
            (spareRotations != 2 && spareRotations == detail::genericRank(chain, Task::Orientation)));
}

ScalarMap ikMap(const Chain& chain, IkMapKind kind, const SectionGrid& grid, const Rotation& orientation,
                int orientations, const Effort& effort) {
    const IkSolver solver(chain, kind == IkMapKind::SolutionCount ? defaultGoal(chain) : IkGoal::Pose);
    const std::vector<Rotation> asked =
        kind == IkMapKind::Capability ? orientationsOf(chain, orientations) : std::vector{orientation};
    ScalarMap map = emptyMapOver(grid);
    detail::parallelFor(std::size_t(map.values.size()), 4, effort, [&](std::size_t index) {
        double sum = 0;
        for (const Rotation& one : asked) {
            const int count = solutionsWithinLimits(solver, poseAt(grid, placeIn(map, index), one));
            sum += kind == IkMapKind::SolutionCount ? count : std::min(count, 1);
        }
        map.values(Eigen::Index(index)) = sum / double(asked.size());
    });
    return map;
}

Chain withModelError(const Chain& chain, Field field, double amount) {
    std::vector<DhRow> rows = chain.rows();
    valueOf(rows.at(field.index), field.kind) += amount;
    return detail::withRows(chain, std::move(rows));
}

std::vector<BranchErrors> toolErrors(const IkSolver& solver, const Chain& trueChain, std::span<const double> q,
                                     const SectionGrid& grid, const Effort& effort) {
    const ScalarMap map = emptyMapOver(grid);
    const Rotation orientation = toolPose(solver.chain(), q).linear();
    std::vector<IkResult> results(std::size_t(map.values.size()));
    detail::parallelFor(results.size(), 2, effort, [&](std::size_t index) {
        const Transform target = poseAt(grid, placeIn(map, index), orientation);
        if (solutionsWithinLimits(solver, target) > 0) results[index] = solver.solve(target, q);
    });
    std::map<std::string, BranchErrors> byBranch;
    for (std::size_t index = 0; index < results.size(); ++index) {
        for (const IkSolution& solution : results[index].solutions) {
            if (!solution.isWithinLimits) continue;
            const Vector3 error =
                toolPose(trueChain, solution.q).translation() - toolPose(solver.chain(), solution.q).translation();
            const std::string branch = solver.branchOf(solution.q);
            byBranch.try_emplace(branch, BranchErrors{branch})
                .first->second.errors.emplace_back(placeIn(map, index), grid.plane.linear().transpose() * error);
        }
    }
    std::vector<BranchErrors> branches;
    branches.reserve(byBranch.size());
    for (auto& entry : byBranch) branches.push_back(std::move(entry.second));
    return branches;
}

} // namespace armscope
