#include "core/sandbox/matrix_check.h"

#include "core/base/scatter.h"
#include "core/base/tolerances.h"
#include "core/spatial/screw.h"

namespace armscope {
namespace {

/// The rotations that have the typed entries, or with a sign of −1 their negatives, from many starts.
std::vector<Rotation> rotationsWith(const PartialPose& typed, double sign) {
    constexpr double rounding = 0.012;
    std::vector<Rotation> found;
    for (std::uint32_t start = 0; start < 60; ++start) {
        const auto any = [start](std::uint32_t stream) { return detail::scatter(start, stream) - 0.5; };
        Rotation rotation(Eigen::Quaterniond(any(0), any(1), any(2), any(3)).normalized());
        double worst = 0;
        for (int step = 0; step < 80; ++step) {
            Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
            Vector3 pull = Vector3::Zero();
            worst = 0;
            for (int entry = 0; entry < 12; ++entry) {
                const std::optional<double>& value = typed.at(entry);
                if (!value || entry % 4 == 3) continue;
                const double error = sign * *value - rotation(entry / 4, entry % 4);
                const Vector3 slope = rotation.col(entry % 4).cross(Vector3::Unit(entry / 4));
                normal += slope * slope.transpose();
                pull += error * slope;
                worst = std::max(worst, std::abs(error));
            }
            normal.diagonal().array() += worst + tolerances::roundingNoise;
            rotation = exponential({normal.inverse() * pull}).linear() * rotation;
        }
        if (worst < rounding) found.push_back(rotation);
    }
    return found;
}

Constraint constraintOf(const PartialPose& typed, int one, int other) {
    double sum = 0;
    bool isWhole = true;
    for (int row = 0; row < 3; ++row) {
        const std::optional<double> first = typed.at(4 * row + one);
        const std::optional<double> second = typed.at(4 * row + other);
        sum += first.value_or(0) * second.value_or(0);
        isWhole = isWhole && first && second;
    }
    const double error = one == other ? std::sqrt(sum) - 1 : sum;
    if (!isWhole) return {std::nullopt, one != other || error < 0.015};
    return {one == other ? std::sqrt(sum) : sum, std::abs(error) < 0.015};
}

} // namespace

MatrixVerdict checkMatrix(const PartialPose& typed) {
    MatrixVerdict verdict{.completed = typed};
    for (int index = 0; index < 6; ++index)
        verdict.constraints.at(index) = constraintOf(typed, index % 3, (index + index / 3) % 3);
    if (!std::ranges::all_of(verdict.constraints, &Constraint::holds)) return verdict;
    const std::vector<Rotation> rotations = rotationsWith(typed, 1);
    verdict.isPossible = !rotations.empty();
    verdict.isLeftHanded = rotations.empty() && !rotationsWith(typed, -1).empty();
    if (!verdict.isPossible) return verdict;

    // Beside 0.707 and 0.707, a third entry could be ±0.017. That is rounding, and it is taken as 0.
    constexpr double sameWithin = 0.06;
    for (int entry = 0; entry < 12; ++entry) {
        if (typed.at(entry) || entry % 4 == 3) continue;
        Eigen::ArrayXd values(rotations.size());
        for (std::size_t index = 0; index < rotations.size(); ++index)
            values[Eigen::Index(index)] = rotations[index](entry / 4, entry % 4);
        const auto middle = [](const Eigen::ArrayXd& all) {
            return all.maxCoeff() - all.minCoeff() < sameWithin ? std::optional((all.maxCoeff() + all.minCoeff()) / 2)
                                                                : std::nullopt;
        };
        verdict.completed.at(entry) = middle(values);
        if (!middle(values)) verdict.sizes.at(entry) = middle(values.abs());
    }
    if (std::ranges::any_of(verdict.completed, [](const std::optional<double>& entry) { return !entry; }))
        return verdict;
    const std::vector<Rotation> whole = rotationsWith(verdict.completed, 1);
    verdict.pose = Eigen::Translation3d(typed[3].value_or(0), typed[7].value_or(0), typed[11].value_or(0)) *
                   Transform(whole.empty() ? rotations[0] : whole[0]);
    return verdict;
}

} // namespace armscope
