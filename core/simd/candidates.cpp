#include "core/simd/candidates.h"

#include "core/base/tolerances.h"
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
    Doubles angle =
        hn::Atan(DoubleTag(), hn::Min(across, up) / hn::Max(hn::Max(across, up), all(tolerances::neverZero)));
    angle = hn::IfThenElse(up > across, all(pi / 2) - angle, angle);
    return hn::CopySign(hn::IfThenElse(x < all(0), all(pi) - angle, angle), y);
}

struct Triple {
    Doubles x, y, z;

    HWY_INLINE Triple operator-(const Triple& other) const { return {x - other.x, y - other.y, z - other.z}; }
    HWY_INLINE Triple operator*(Doubles factor) const { return {x * factor, y * factor, z * factor}; }
    /// This plus factor · other.
    HWY_INLINE Triple plus(Doubles factor, const Triple& other) const {
        return {hn::MulAdd(factor, other.x, x), hn::MulAdd(factor, other.y, y), hn::MulAdd(factor, other.z, z)};
    }
    HWY_INLINE Doubles dot(const Triple& other) const {
        return hn::MulAdd(x, other.x, hn::MulAdd(y, other.y, z * other.z));
    }
    HWY_INLINE Triple cross(const Triple& other) const {
        return {hn::NegMulAdd(z, other.y, y * other.z), hn::NegMulAdd(x, other.z, z * other.x),
                hn::NegMulAdd(y, other.x, x * other.y)};
    }
    HWY_INLINE Doubles squaredDistance(const Triple& other) const { return (*this - other).dot(*this - other); }
    HWY_INLINE void store(std::array<Candidates::Row, 3>& rows, std::size_t start) const {
        hn::StoreU(x, DoubleTag(), &rows[0][start]);
        hn::StoreU(y, DoubleTag(), &rows[1][start]);
        hn::StoreU(z, DoubleTag(), &rows[2][start]);
    }
};

HWY_INLINE Triple columnOf(const std::array<double, 12>& m, std::size_t column) {
    return {all(m[column]), all(m[column + 4]), all(m[column + 8])};
}

struct Frame {
    Triple x, y, z, p;

    HWY_INLINE void append(const std::array<double, 12>& m) {
        const auto rotated = [&](std::size_t column) HWY_ATTR {
            return (x * all(m[column])).plus(all(m[column + 4]), y).plus(all(m[column + 8]), z);
        };
        *this = {rotated(0), rotated(1), rotated(2), p.plus(all(1), rotated(3))};
    }
};

/// A joint's axis as a point and a direction, and then its column of the Jacobian.
struct Column {
    Triple linear, angular;
};

/// The other n − 1 eigenvalues of G = JᵀJ have a product of at most (trace G / (n − 1))ⁿ⁻¹, by the inequality of the
/// arithmetic and geometric means. So the least is at least det G over that. The determinant comes from elimination.
HWY_INLINE Doubles leastEigenvalueBound(const std::array<Column, 6>& columns, std::size_t count) {
    // A struct, since std::array would drop the vectors' alignment attribute.
    struct Entry {
        Doubles value;
    };
    std::array<std::array<Entry, 6>, 6> gram;
    Doubles trace = all(0);
    for (std::size_t row = 0; row < count; ++row) {
        for (std::size_t other = 0; other <= row; ++other)
            gram[row][other].value =
                columns[row].linear.dot(columns[other].linear) + columns[row].angular.dot(columns[other].angular);
        trace = trace + gram[row][row].value;
    }
    const Doubles perMean = all(double(count) - 1) / hn::Max(trace, all(tolerances::neverZero));
    Doubles bound = all(1);
    for (std::size_t pivot = 0; pivot < count; ++pivot) {
        const Doubles diagonal = hn::Max(gram[pivot][pivot].value, all(tolerances::neverZero));
        bound = bound * (pivot == 0 ? diagonal : diagonal * perMean);
        const Doubles inverse = all(1) / diagonal;
        for (std::size_t row = pivot + 1; row < count; ++row) {
            const Doubles factor = gram[row][pivot].value * inverse;
            for (std::size_t other = pivot + 1; other <= row; ++other)
                gram[row][other].value = hn::NegMulAdd(factor, gram[other][pivot].value, gram[row][other].value);
        }
    }
    return bound;
}

void checkKernel(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates) {
    const DoubleTag tag;
    const Triple zero{all(0), all(0), all(0)};
    for (std::size_t start = 0; start < candidates.count; start += hn::Lanes(tag)) {
        const auto isUsed = hn::FirstN(tag, candidates.count - start);
        Frame frame{columnOf(chain.links[0], 0), columnOf(chain.links[0], 1), columnOf(chain.links[0], 2),
                    columnOf(chain.links[0], 3)};
        std::array<Column, 6> columns;
        for (std::size_t joint = chain.count; joint < 6; ++joint) hn::StoreU(all(0), tag, &candidates.y[joint][start]);
        for (std::size_t joint = 0; joint < chain.count; ++joint) {
            columns[joint] = {frame.p, frame.z};
            frame.p.store(candidates.origins[joint], start);
            frame.z.store(candidates.directions[joint], start);
            const Doubles y = hn::IfThenElseZero(isUsed, hn::LoadU(tag, &candidates.y[joint][start]));
            if (chain.isPrismatic[joint]) {
                frame.p = frame.p.plus(y, frame.z);
            } else {
                // The angle of (0, 0) is 0.
                const Doubles x = hn::IfThenElse(isUsed, hn::LoadU(tag, &candidates.x[joint][start]), all(1)) +
                                  all(tolerances::neverZero);
                hn::StoreU(angleOf(x, y), tag, &candidates.y[joint][start]);
                const Doubles scale = all(1) / hn::Sqrt(hn::MulAdd(x, x, y * y));
                const Triple rotatedX = (frame.x * (x * scale)).plus(y * scale, frame.y);
                frame.y = (frame.y * (x * scale)).plus(hn::Neg(y * scale), frame.x);
                frame.x = rotatedX;
            }
            frame.append(chain.links[joint + 1]);
        }
        frame.p.store(candidates.tool, start);
        Doubles square = frame.p.squaredDistance(columnOf(target, 3)) * all(1 / (chain.size * chain.size));
        if (chain.checksOrientation)
            square =
                square + frame.x.squaredDistance(columnOf(target, 0)) + frame.z.squaredDistance(columnOf(target, 2));
        hn::StoreU(hn::Sqrt(square), tag, &candidates.residual[start]);
        for (std::size_t joint = 0; joint < chain.count; ++joint) {
            const Column axis = columns[joint];
            if (chain.isPrismatic[joint]) columns[joint] = {axis.angular, zero};
            else
                columns[joint] = {axis.angular.cross(frame.p - axis.linear) * all(1 / chain.size),
                                  chain.checksOrientation ? axis.angular : zero};
        }
        hn::StoreU(leastEigenvalueBound(columns, chain.count), tag, &candidates.leastEigenvalueBound[start]);
    }
}

void fitKernel(const JointLimits* limits, const double* nearPose, std::size_t count, Candidates& candidates) {
    const DoubleTag tag;
    const Doubles turn = all(2 * std::numbers::pi);
    for (std::size_t start = 0; start < candidates.count; start += hn::Lanes(tag)) {
        Doubles square = all(0);
        Doubles outside = all(0);
        for (std::size_t joint = 0; joint < count; ++joint) {
            const JointLimits& limit = limits[joint];
            const Doubles value = hn::LoadU(tag, &candidates.y[joint][start]);
            const auto turnsTo = [&](double goal) HWY_ATTR { return (all(goal) - value) * all(limit.turnsPerUnit); };
            // Halves go away from zero, as with std::round.
            const auto rounded = [](Doubles x) HWY_ATTR { return hn::CopySign(hn::Floor(hn::Abs(x) + all(0.5)), x); };
            const Doubles least = hn::Ceil(turnsTo(limit.lowest));
            const Doubles most = hn::Floor(turnsTo(limit.max + limit.slack));
            const Doubles wanted = rounded(turnsTo(nearPose[joint]));
            const Doubles turns = hn::IfThenElse(least > most, rounded(turnsTo((limit.min + limit.max) / 2)),
                                                 hn::Min(hn::Max(wanted, least), most));
            const Doubles moved = hn::MulAdd(turns, turn, value);
            const Doubles allowed = hn::Min(hn::Max(moved, all(limit.min)), all(limit.max));
            const auto isOutside = hn::Abs(allowed - moved) > all(limit.slack);
            hn::StoreU(hn::IfThenElse(isOutside, moved, allowed), tag, &candidates.y[joint][start]);
            outside = outside + hn::IfThenElseZero(isOutside, all(1));
            const Doubles move = hn::NegMulAdd(wanted, turn, (all(nearPose[joint]) - value) * all(limit.scale));
            square = hn::MulAdd(move, move, square);
        }
        hn::StoreU(square, tag, &candidates.squaredDistance[start]);
        hn::StoreU(outside, tag, &candidates.jointsOutside[start]);
    }
}

} // namespace
} // namespace armscope::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace armscope::detail {

// NOLINTBEGIN(modernize-avoid-c-arrays): Highway's macro makes the tables.
HWY_EXPORT(checkKernel);
HWY_EXPORT(fitKernel);
// NOLINTEND(modernize-avoid-c-arrays)

void fitCandidates(const JointLimits* limits, const double* nearPose, std::size_t count, Candidates& candidates) {
    HWY_DYNAMIC_DISPATCH(fitKernel)(limits, nearPose, count, candidates);
}

void checkCandidates(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates) {
    HWY_DYNAMIC_DISPATCH(checkKernel)(chain, target, candidates);
}

} // namespace armscope::detail
#endif
