#include "core/parallel/kind.h"

#include "core/base/tolerances.h"

namespace armscope::detail {

std::span<const ParallelKind> parallelKinds() {
    static const std::array kinds{fiveBarKind(), threeRprKind(), deltaKind()};
    return kinds;
}

const ParallelKind* parallelKindNamed(std::string_view name) {
    const auto kind = std::ranges::find(parallelKinds(), name, &ParallelKind::name);
    return kind == parallelKinds().end() ? nullptr : &*kind;
}

std::array<Vector3, 2> circleCrossings(const Vector3& one, double oneRadius, const Vector3& other, double otherRadius) {
    const double apart = (other - one).norm();
    const bool areConcentric = apart <= tolerances::roundingNoise * oneRadius;
    const Vector3 towards = areConcentric ? Vector3::UnitX() : Vector3((other - one) / apart);
    const double along =
        areConcentric ? 0 : (apart * apart + oneRadius * oneRadius - otherRadius * otherRadius) / (2 * apart);
    const Vector3 aside =
        std::sqrt(std::max(0.0, oneRadius * oneRadius - along * along)) * Vector3::UnitZ().cross(towards);
    return {one + along * towards + aside, one + along * towards - aside};
}

} // namespace armscope::detail
