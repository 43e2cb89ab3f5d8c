// What the kernels share. Highway's kind of guard lets it in once for each instruction set.
#if defined(ARMSCOPE_SIMD_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef ARMSCOPE_SIMD_LANES
#undef ARMSCOPE_SIMD_LANES
#else
#define ARMSCOPE_SIMD_LANES
#endif

#include "core/base/scatter.h"
#include "core/simd/kernels.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace armscope::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::ScalableTag<float>;
using Floats = hn::Vec<FloatTag>;

HWY_INLINE Floats splat(float value) { return hn::Set(FloatTag(), value); }

struct Vectors {
    Floats x, y, z;
};

/// a·u + b·v + c·w + rest.
HWY_INLINE Floats mixed(Floats a, float u, Floats b, float v, Floats c, float w, Floats rest) {
    return hn::MulAdd(a, splat(u), hn::MulAdd(b, splat(v), hn::MulAdd(c, splat(w), rest)));
}

struct Turn {
    Floats sine, cosine;
};

/// Of an angle in turns, to 1e-6. The polynomials are Chebyshev fits over half a turn either way, and take a third of
/// the time of Highway's own functions.
HWY_INLINE Turn turnOf(Floats turns) {
    const Floats rest = turns - hn::Round(turns);
    const Floats square = rest * rest;
    const auto horner = [&](float first, auto... others) HWY_ATTR {
        Floats sum = splat(first);
        ((sum = hn::MulAdd(sum, square, splat(others))), ...);
        return sum;
    };
    return {rest * horner(-12.4688186F, 41.3413654F, -76.6141403F, 81.5999136F, -41.3415883F, 6.28318491F),
            horner(6.52770596F, -25.9668846F, 60.1674298F, -85.4501134F, 64.9391159F, -19.7392045F, 1.0F)};
}

struct SampledValues {
    const BatchChain& chain;
    std::uint32_t first;

    HWY_INLINE Floats operator()(std::size_t joint, std::size_t start) const {
        const hn::RebindToUnsigned<FloatTag> tag;
        const auto stream = static_cast<std::uint32_t>(joint + 1) * scattering::streamStep;
        auto bits = hn::Iota(tag, first + static_cast<std::uint32_t>(start)) * hn::Set(tag, scattering::indexStep) +
                    hn::Set(tag, stream);
        bits = hn::Xor(bits, hn::ShiftRight<16>(bits)) * hn::Set(tag, scattering::firstMix);
        bits = hn::Xor(bits, hn::ShiftRight<13>(bits)) * hn::Set(tag, scattering::secondMix);
        const Floats steps =
            hn::ConvertTo(FloatTag(), hn::BitCast(hn::RebindToSigned<FloatTag>(), hn::ShiftRight<8>(bits)));
        return hn::MulAdd(steps, splat(chain.joints[joint].width / (1U << 24)), splat(chain.joints[joint].min));
    }
};

/// A frame in each lane, on its way from the base to the tool.
struct Frames {
    Vectors x, y, z, p;

    HWY_INLINE Frames()
        : x{splat(1), splat(0), splat(0)}, y{splat(0), splat(1), splat(0)}, z{splat(0), splat(0), splat(1)},
          p{splat(0), splat(0), splat(0)} {}

    HWY_INLINE Vectors combined(float u, float v, float w, const Vectors& rest) const {
        return {mixed(x.x, u, y.x, v, z.x, w, rest.x), mixed(x.y, u, y.y, v, z.y, w, rest.y),
                mixed(x.z, u, y.z, v, z.z, w, rest.z)};
    }

    HWY_INLINE Vectors placeOf(const std::array<float, 3>& point) const {
        return combined(point[0], point[1], point[2], p);
    }

    HWY_INLINE void append(const std::array<float, 12>& m) {
        const Vectors none{splat(0), splat(0), splat(0)};
        p = combined(m[3], m[7], m[11], p);
        const Vectors u = combined(m[0], m[4], m[8], none);
        const Vectors v = combined(m[1], m[5], m[9], none);
        z = combined(m[2], m[6], m[10], none);
        x = u;
        y = v;
    }

    /// Along or about z.
    HWY_INLINE void move(bool isPrismatic, Floats q) {
        if (isPrismatic) {
            p = {hn::MulAdd(q, z.x, p.x), hn::MulAdd(q, z.y, p.y), hn::MulAdd(q, z.z, p.z)};
            return;
        }
        const auto [s, c] = turnOf(q);
        const Vectors u = x;
        x = {hn::MulAdd(c, u.x, s * y.x), hn::MulAdd(c, u.y, s * y.y), hn::MulAdd(c, u.z, s * y.z)};
        y = {hn::NegMulAdd(s, u.x, c * y.x), hn::NegMulAdd(s, u.y, c * y.y), hn::NegMulAdd(s, u.z, c * y.z)};
    }
};

} // namespace armscope::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
