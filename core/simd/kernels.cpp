#include "core/simd/kernels.h"

#include "core/simd/targets.h"

#include <algorithm>
#include <cmath>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

// After foreach_target.h, like all that is compiled for each set.
#include "core/simd/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace armscope::detail::HWY_NAMESPACE {
namespace {

struct GivenValues {
    const float* q;
    std::size_t stride;

    HWY_INLINE Floats operator()(std::size_t joint, std::size_t start) const {
        return hn::LoadU(FloatTag(), q + joint * stride + start);
    }
};

/// From the tool back to the base, which moves only a point and no frame.
template <class Values>
HWY_INLINE Vectors positionAt(const BatchChain& chain, const Values& values, std::size_t start) {
    Vectors p{splat(chain.tip[0]), splat(chain.tip[1]), splat(chain.tip[2])};
    for (std::size_t joint = chain.joints.size(); joint-- > 0;) {
        const Floats q = values(joint, start);
        if (chain.joints[joint].isPrismatic) {
            p.z = p.z + q;
        } else {
            const auto [sine, cosine] = turnOf(q);
            p = {hn::NegMulAdd(sine, p.y, cosine * p.x), hn::MulAdd(sine, p.x, cosine * p.y), p.z};
        }
        const std::array<float, 12>& m = chain.joints[joint].origin;
        p = {mixed(p.x, m[0], p.y, m[1], p.z, m[2], splat(m[3])), mixed(p.x, m[4], p.y, m[5], p.z, m[6], splat(m[7])),
             mixed(p.x, m[8], p.y, m[9], p.z, m[10], splat(m[11]))};
    }
    return p;
}

/// A column of the Jacobian. It is a struct, since std::array would drop the vectors' alignment attribute.
struct Entry {
    Floats value;
};
using Column = std::array<Entry, 6>;

/// Writes the geometric Jacobian's columns, and returns the tool's position.
template <class Values>
HWY_INLINE Vectors columnsAt(const BatchChain& chain, const Values& values, std::size_t start, Column* columns) {
    Frames frame;
    for (std::size_t joint = 0; joint < chain.joints.size(); ++joint) {
        frame.append(chain.joints[joint].origin);
        columns[joint] = {{{frame.p.x}, {frame.p.y}, {frame.p.z}, {frame.z.x}, {frame.z.y}, {frame.z.z}}};
        frame.move(chain.joints[joint].isPrismatic, values(joint, start));
    }
    const Vectors p = frame.placeOf(chain.tip);
    const Floats zero = splat(0);
    for (std::size_t joint = 0; joint < chain.joints.size(); ++joint) {
        Column& column = columns[joint];
        const Vectors axis{column[3].value, column[4].value, column[5].value};
        const Vectors arm{p.x - column[0].value, p.y - column[1].value, p.z - column[2].value};
        if (chain.joints[joint].isPrismatic) column = {{{axis.x}, {axis.y}, {axis.z}, {zero}, {zero}, {zero}}};
        else
            column = {{{axis.y * arm.z - axis.z * arm.y},
                       {axis.z * arm.x - axis.x * arm.z},
                       {axis.x * arm.y - axis.y * arm.x},
                       {axis.x},
                       {axis.y},
                       {axis.z}}};
        for (std::size_t row = 0; row < 6; ++row) {
            if (!chain.rows[row]) column[row].value = zero;
        }
    }
    return p;
}

/// Near the least normal float.
constexpr float vanished = 1e-30F;

/// 1/value, and 0 where the value has vanished.
HWY_INLINE Floats inverseOrZero(Floats value) { return hn::IfThenElseZero(value > splat(vanished), splat(1) / value); }

/// √det(JJᵀ), by elimination.
HWY_INLINE Floats volumeOfRows(const BatchChain& chain, const Column* columns) {
    std::array<Column, 6> gram;
    for (std::size_t row = 0; row < 6; ++row) {
        for (std::size_t other = 0; other <= row; ++other) {
            Floats sum = splat(row == other && !chain.rows[row] ? 1 : 0);
            for (std::size_t joint = 0; joint < chain.joints.size(); ++joint)
                sum = hn::MulAdd(columns[joint][row].value, columns[joint][other].value, sum);
            gram[row][other].value = sum;
        }
    }
    Floats volume = splat(1);
    for (std::size_t pivot = 0; pivot < 6; ++pivot) {
        const Floats diagonal = hn::Max(gram[pivot][pivot].value, splat(0));
        volume = volume * hn::Sqrt(diagonal);
        const Floats inverse = inverseOrZero(diagonal);
        for (std::size_t row = pivot + 1; row < 6; ++row) {
            const Floats factor = gram[row][pivot].value * inverse;
            for (std::size_t other = pivot + 1; other <= row; ++other)
                gram[row][other].value = hn::NegMulAdd(factor, gram[other][pivot].value, gram[row][other].value);
        }
    }
    return volume;
}

/// √det(JᵀJ), by Gram-Schmidt. Forming JᵀJ would lose the angular rows beside lengths in millimetres.
HWY_INLINE Floats volumeOfColumns(const BatchChain& chain, Column* columns) {
    const auto dot = [](const Column& one, const Column& other) HWY_ATTR {
        Floats sum = splat(0);
        for (std::size_t row = 0; row < 6; ++row) sum = hn::MulAdd(one[row].value, other[row].value, sum);
        return sum;
    };
    Floats volume = splat(1);
    for (std::size_t joint = 0; joint < chain.joints.size(); ++joint) {
        const Floats square = dot(columns[joint], columns[joint]);
        volume = volume * hn::Sqrt(square);
        for (std::size_t later = joint + 1; later < chain.joints.size(); ++later) {
            const Floats share = dot(columns[joint], columns[later]) * inverseOrZero(square);
            for (std::size_t row = 0; row < 6; ++row)
                columns[later][row].value = hn::NegMulAdd(share, columns[joint][row].value, columns[later][row].value);
        }
    }
    return volume;
}

template <class Values>
HWY_INLINE void runBatch(const BatchChain& chain, const Values& values, std::size_t count,
                         const BatchResults& results) {
    const FloatTag tag;
    std::array<Column, 64> columns;
    for (std::size_t start = 0; start < count; start += hn::Lanes(tag)) {
        const Vectors p =
            results.manipulability ? columnsAt(chain, values, start, columns.data()) : positionAt(chain, values, start);
        hn::StoreU(p.x, tag, results.x + start);
        hn::StoreU(p.y, tag, results.y + start);
        hn::StoreU(p.z, tag, results.z + start);
        if (!results.manipulability) continue;
        hn::StoreU(chain.hasIndependentColumns ? volumeOfColumns(chain, columns.data())
                                               : volumeOfRows(chain, columns.data()),
                   tag, results.manipulability + start);
    }
}

void sampleKernel(const BatchChain& chain, std::uint32_t first, std::size_t count, const BatchResults& results) {
    runBatch(chain, SampledValues{chain, first}, count, results);
}

void evaluateKernel(const BatchChain& chain, const float* q, std::size_t stride, std::size_t count,
                    const BatchResults& results) {
    runBatch(chain, GivenValues{q, stride}, count, results);
}

void sineKernel(const double* angles, std::size_t count, double* sines, double* cosines) {
    // Short vectors, the last overlapping the one before, so that a chain's few angles need no padding.
    const hn::CappedTag<double, 4> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const auto isInRange = [](double angle) { return std::abs(angle) < 1e4; };
    if (count < lanes || lanes == 1 || !std::all_of(angles, angles + count, isInRange)) {
        for (std::size_t index = 0; index < count; ++index) {
            const double angle = angles[index];
            sines[index] = std::sin(angle);
            cosines[index] = std::cos(angle);
        }
        return;
    }
    for (std::size_t next = 0; next < count; next += lanes) {
        const std::size_t start = std::min(next, count - lanes);
        const auto angle = hn::LoadU(tag, angles + start);
        hn::StoreU(hn::Sin(tag, angle), tag, sines + start);
        hn::StoreU(hn::Cos(tag, angle), tag, cosines + start);
    }
}

} // namespace
} // namespace armscope::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace armscope::detail {

// NOLINTBEGIN(modernize-avoid-c-arrays): Highway's macro makes the tables.
HWY_EXPORT(sampleKernel);
HWY_EXPORT(evaluateKernel);
HWY_EXPORT(sineKernel);
// NOLINTEND(modernize-avoid-c-arrays)

void sinesAndCosines(const double* angles, std::size_t count, double* sines, double* cosines) {
    HWY_DYNAMIC_DISPATCH(sineKernel)(angles, count, sines, cosines);
}

void sampleBatch(const BatchChain& chain, std::uint32_t first, std::size_t count, const BatchResults& results) {
    HWY_DYNAMIC_DISPATCH(sampleKernel)(chain, first, count, results);
}

void evaluateBatch(const BatchChain& chain, const float* q, std::size_t stride, std::size_t count,
                   const BatchResults& results) {
    HWY_DYNAMIC_DISPATCH(evaluateKernel)(chain, q, stride, count, results);
}

} // namespace armscope::detail
#endif
