#include "core/frames/repair.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"
#include "core/model/dh_row.h"

#include <bit>
#include <numbers>
#include <utility>

namespace armscope::detail {
namespace {

/// For slopes by finite differences: about the square root of the rounding.
constexpr double differenceStep = 1e-7;
/// A smaller fitted value is zero, since marking could not tell the two apart.
constexpr double leastFitted = Comparison::tolerance / 10;
/// Keeps the normal equations regular where fewer than four values are fitted, or one has no effect.
constexpr double fitDamping = 1e-6;
/// The fit ends at a smaller step, or at a step that is this small a share of what is left.
constexpr double leastFitStep = 1e-10;
constexpr double leastFitShare = 1e-4;

/// Gauss-Newton on the chosen values. Each digit of `start`, in base 4, turns an angle by that many right angles first.
std::optional<Chain> fitValues(const Comparison& comparison, const Chain& answer, std::span<const Field> fields,
                               std::size_t parts, int start) {
    std::vector<DhRow> rows = answer.rows();
    const auto value = [&](std::size_t index) -> double& {
        return valueOf(rows[fields[index].index], fields[index].kind);
    };
    const auto unit = [&](std::size_t index) { return RowMove{fields[index].kind}.turns() ? 1 : comparison.armSize(); };
    const auto misfit = [&] { return comparison.misfitOf(mechanismOf(withRows(answer, rows)), parts); };
    for (std::size_t index = 0; index < fields.size(); ++index) {
        if (!RowMove{fields[index].kind}.turns()) continue;
        value(index) += std::numbers::pi / 2 * (start % 4);
        start /= 4;
    }
    if (start > 0) return std::nullopt;
    for (int step = 0; step < 12; ++step) {
        const Eigen::VectorXd error = misfit();
        if (error.norm() < tolerances::lastDigits) break;
        Eigen::Matrix<double, Eigen::Dynamic, 4> slopes = Eigen::MatrixXd::Zero(error.size(), 4);
        for (std::size_t index = 0; index < fields.size(); ++index) {
            const double old = std::exchange(value(index), value(index) + differenceStep * unit(index));
            slopes.col(Eigen::Index(index)) = (misfit() - error) / differenceStep;
            value(index) = old;
        }
        const Eigen::Matrix4d normal =
            slopes.transpose().lazyProduct(slopes) + fitDamping * Eigen::Matrix4d::Identity();
        const Eigen::Vector4d change = normal.inverse() * slopes.transpose().lazyProduct(error);
        if (!change.allFinite() || change.norm() < leastFitStep + leastFitShare * error.norm()) break;
        for (std::size_t index = 0; index < fields.size(); ++index)
            value(index) -= change[Eigen::Index(index)] * unit(index);
    }
    if (!(misfit().cwiseAbs().maxCoeff() < Comparison::tolerance)) return std::nullopt;
    for (std::size_t index = 0; index < fields.size(); ++index) {
        if (RowMove{fields[index].kind}.turns()) value(index) = wrapped(value(index) - leastFitted) + leastFitted;
        if (std::abs(value(index)) < leastFitted * unit(index)) value(index) = 0;
    }
    return withRows(answer, rows);
}

} // namespace

std::optional<Repair> repairValues(const Comparison& comparison, const Chain& answer, std::span<const Field> fields,
                                   int most) {
    const std::size_t parts = comparison.progressOf(answer) + 1;
    std::optional<Repair> best;
    for (int count = 1; count <= most && !best; ++count) {
        for (unsigned subset = 1; subset < 1U << fields.size(); ++subset) {
            if (std::popcount(subset) != count) continue;
            std::vector<Field> chosen;
            for (std::size_t index = 0; index < fields.size(); ++index) {
                if ((subset >> index & 1U) != 0) chosen.push_back(fields[index]);
            }
            for (int start = 0; start < 16; ++start) {
                const std::optional<Chain> fitted = fitValues(comparison, answer, chosen, parts, start);
                const std::size_t progress = fitted ? comparison.progressOf(*fitted) : 0;
                if (progress >= parts && (!best || progress > best->progress)) best = {chosen, *fitted, progress};
                if (fitted) break;
            }
        }
    }
    return best;
}

} // namespace armscope::detail
