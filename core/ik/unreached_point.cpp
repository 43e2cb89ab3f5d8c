#include "core/ik/unreached_point.h"

#include "core/base/tolerances.h"
#include "core/ik/solver.h"
#include "core/kinematics/axes.h"
#include "core/model/symbols.h"

namespace armscope::detail {
namespace {

/// Returns the lengths of the two links of a planar RR, or none for any other arm.
std::optional<std::array<double, 2>> linksOfPlanarRr(const Chain& chain, std::span<const double> q) {
    if (chain.joints().size() != 2 || chain.isCoupled()) return std::nullopt;
    const ArmAxes axes(chain, q);
    if (!axes.isRevolute(0) || !axes.isRevolute(1) || !axes.areParallel(0, 1)) return std::nullopt;
    return std::array{axes[0].distance(axes.origin(1)), axes[1].distance(axes.tool())};
}

/// Whether the table calls those two lengths a₁ and a₂. In modified DH, a₁ stands in the second row.
bool areCalledA1AndA2(const Chain& chain, const std::array<double, 2>& lengths) {
    const std::size_t rowOfA1 = chain.convention() == Convention::Standard ? 0 : 1;
    for (std::size_t link = 0; link < 2; ++link) {
        const std::size_t row = rowOfA1 + link;
        if (row >= chain.rows().size()) return false;
        if (std::abs(chain.rows()[row].a - lengths.at(link)) > tolerances::sameGeometry * chain.size()) return false;
    }
    return true;
}

} // namespace

std::string whyUnreached(const Chain& chain, std::span<const double> q, const Vector3& point, Units units) {
    const IkResult result = IkSolver(chain, IkGoal::Position).solve(Transform(Eigen::Translation3d(point)), q);
    if (!result.shortfall) return "The tool can reach that point only with a joint outside its limits.";
    const auto length = [&](double metres) { return measureWords(metres, Quantity::Length, units); };
    const ShortfallKind kind = result.shortfall->kind;
    const std::optional<std::array<double, 2>> links = linksOfPlanarRr(chain, q);
    if (!links || kind == ShortfallKind::OffSurface) return reasonFor(*result.shortfall, units);
    const auto [first, second] = *links;
    const bool hasNames = areCalledA1AndA2(chain, *links);
    if (kind == ShortfallKind::InHole)
        return "That point is in the hole of the workspace. The inner radius is " +
               std::string(hasNames ? "|a₁ − a₂| = " : "the difference of the link lengths, ") +
               length(std::abs(first - second)) + '.';
    return "That point is too far away. The outer radius is " +
           std::string(hasNames ? "a₁ + a₂ = " : "the sum of the link lengths, ") + length(first + second) + '.';
}

} // namespace armscope::detail
