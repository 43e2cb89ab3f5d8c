#include "core/simd/candidates.h"

#include "core/simd/targets.h"

#include <numbers>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/candidates.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace armscope::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using DoubleTag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<DoubleTag>;

HWY_INLINE Doubles all(double value) { return hn::Set(DoubleTag(), value); }

HWY_INLINE Doubles angleOf(Doubles x, Doubles y) {
    using std::numbers::pi;
    const Doubles across = hn::Abs(x);
    const Doubles up = hn::Abs(y);
    Doubles angle = hn::Atan(DoubleTag(), hn::Min(across, up) / hn::Max(hn::Max(across, up), all(1e-300)));
    angle = hn::IfThenElse(up > across, all(pi / 2) - angle, angle);
    return hn::CopySign(hn::IfThenElse(x < all(0), all(pi) - angle, angle), y);
}

struct Triple {
    Doubles x, y, z;

    /// By the rows of a transform. A point has the weight 1, a direction 0.
    HWY_INLINE void move(const std::array<double, 12>& m, double weight) {
        const auto row = [&](std::size_t at) HWY_ATTR {
            return hn::MulAdd(x, all(m[at]),
                              hn::MulAdd(y, all(m[at + 1]), hn::MulAdd(z, all(m[at + 2]), all(weight * m[at + 3]))));
        };
        *this = {row(0), row(4), row(8)};
    }
    HWY_INLINE void turn(Doubles cosine, Doubles sine) {
        *this = {hn::NegMulAdd(sine, y, cosine * x), hn::MulAdd(sine, x, cosine * y), z};
    }
    HWY_INLINE Doubles squaredDistance(const Triple& other) const {
        const Triple gap{x - other.x, y - other.y, z - other.z};
        return hn::MulAdd(gap.x, gap.x, hn::MulAdd(gap.y, gap.y, gap.z * gap.z));
    }
};

HWY_INLINE Triple columnOf(const std::array<double, 12>& m, std::size_t column) {
    return {all(m[column]), all(m[column + 4]), all(m[column + 8])};
}

void checkKernel(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates) {
    const DoubleTag tag;
    for (std::size_t start = 0; start < candidates.count; start += hn::Lanes(tag)) {
        const auto isUsed = hn::FirstN(tag, candidates.count - start);
        Triple n = columnOf(chain.links[chain.count], 0);
        Triple a = columnOf(chain.links[chain.count], 2);
        Triple p = columnOf(chain.links[chain.count], 3);
        for (std::size_t joint = chain.count; joint < 6; ++joint) hn::StoreU(all(0), tag, &candidates.y[joint][start]);
        for (std::size_t joint = chain.count; joint-- > 0;) {
            Doubles q = hn::IfThenElseZero(isUsed, hn::LoadU(tag, &candidates.y[joint][start]));
            if (chain.slides[joint]) {
                p.z = p.z + q;
            } else {
                q = angleOf(hn::IfThenElse(isUsed, hn::LoadU(tag, &candidates.x[joint][start]), all(1)), q);
                hn::StoreU(q, tag, &candidates.y[joint][start]);
                const Doubles cosine = hn::Cos(tag, q);
                const Doubles sine = hn::Sin(tag, q);
                n.turn(cosine, sine);
                a.turn(cosine, sine);
                p.turn(cosine, sine);
            }
            n.move(chain.links[joint], 0);
            a.move(chain.links[joint], 0);
            p.move(chain.links[joint], 1);
        }
        Doubles square = p.squaredDistance(columnOf(target, 3)) * all(1 / (chain.size * chain.size));
        if (chain.checksOrientation)
            square = square + n.squaredDistance(columnOf(target, 0)) + a.squaredDistance(columnOf(target, 2));
        hn::StoreU(hn::Sqrt(square), tag, &candidates.miss[start]);
    }
}

} // namespace
} // namespace armscope::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace armscope::detail {

HWY_EXPORT(checkKernel); // NOLINT(modernize-avoid-c-arrays): Highway's macro makes the table.

void checkCandidates(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates) {
    HWY_DYNAMIC_DISPATCH(checkKernel)(chain, target, candidates);
}

} // namespace armscope::detail
#endif
