#include "core/simd/clearance.h"

#include "core/simd/targets.h"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/clearance.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, like all that is compiled for each set.
#include "core/simd/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace armscope::detail::HWY_NAMESPACE {
namespace {

/// Keeps a divisor from being zero, for a segment without length or along a face.
constexpr float leastDivisor = 1e-18F;

HWY_INLINE Vectors minus(const Vectors& a, const Vectors& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE Floats dot(const Vectors& a, const Vectors& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}
/// a + t·b.
HWY_INLINE Vectors along(const Vectors& a, Floats t, const Vectors& b) {
    return {hn::MulAdd(t, b.x, a.x), hn::MulAdd(t, b.y, a.y), hn::MulAdd(t, b.z, a.z)};
}
HWY_INLINE Floats share(Floats t) { return hn::Min(hn::Max(t, splat(0)), splat(1)); }
HWY_INLINE Floats shareOf(Floats part, Floats whole) { return share(part / hn::Max(whole, splat(leastDivisor))); }
HWY_INLINE Floats lengthOf(const Vectors& a) { return hn::Sqrt(dot(a, a)); }

HWY_INLINE Floats segmentToPoint(const Vectors& from, const Vectors& to, const Vectors& point) {
    const Vectors back = minus(from, to);
    const Vectors offset = minus(point, from);
    return lengthOf(along(offset, shareOf(hn::Neg(dot(offset, back)), dot(back, back)), back));
}

/// From the lines' nearest points, each segment's place is clamped and the other's follows.
HWY_INLINE Floats segmentToSegment(const Vectors* one, const Vectors* other) {
    const Vectors u = minus(one[1], one[0]);
    const Vectors v = minus(other[1], other[0]);
    const Vectors w = minus(one[0], other[0]);
    const Floats uu = dot(u, u);
    const Floats uv = dot(u, v);
    const Floats vv = dot(v, v);
    const Floats uw = dot(u, w);
    const Floats vw = dot(v, w);
    const Floats t = shareOf(hn::MulAdd(shareOf(uv * vw - vv * uw, uu * vv - uv * uv), uv, vw), vv);
    const Floats s = shareOf(t * uv - uw, uu);
    return lengthOf(along(along(w, s, u), hn::Neg(t), v));
}

HWY_INLINE Floats beyond(Floats place, float half) {
    return place - hn::Min(hn::Max(place, splat(-half)), splat(half));
}

/// Along the segment the squared distance is convex, and its slope is linear between the places where it crosses a
/// face's plane. So the least distance lies between the last of those that falls and the first that rises.
HWY_INLINE Floats segmentToBox(const Vectors* ends, const ClearanceScene::Test& box) {
    const std::array<float, 12>& m = box.toBox;
    const auto inBox = [&](const Vectors& p) HWY_ATTR {
        return Vectors{mixed(p.x, m[0], p.y, m[1], p.z, m[2], splat(m[3])),
                       mixed(p.x, m[4], p.y, m[5], p.z, m[6], splat(m[7])),
                       mixed(p.x, m[8], p.y, m[9], p.z, m[10], splat(m[11]))};
    };
    const Vectors start = inBox(ends[0]);
    const Vectors way = minus(inBox(ends[1]), start);
    const auto outsideAt = [&](Floats t) HWY_ATTR {
        const Vectors p = along(start, t, way);
        return Vectors{beyond(p.x, box.numbers[0]), beyond(p.y, box.numbers[1]), beyond(p.z, box.numbers[2])};
    };
    Floats low = splat(0);
    Floats high = splat(1);
    const auto narrow = [&](Floats from, Floats step, float half) HWY_ATTR {
        const Floats inverse =
            splat(1) / hn::IfThenElse(hn::Abs(step) > splat(leastDivisor), step, splat(leastDivisor));
        for (const float face : {-half, half}) {
            const Floats t = hn::Min(hn::Max((splat(face) - from) * inverse, low), high);
            const auto falls = dot(outsideAt(t), way) < splat(0);
            low = hn::IfThenElse(falls, t, low);
            high = hn::IfThenElse(falls, high, t);
        }
    };
    narrow(start.x, way.x, box.numbers[0]);
    narrow(start.y, way.y, box.numbers[1]);
    narrow(start.z, way.z, box.numbers[2]);
    const Floats slope = dot(outsideAt(low), way);
    return lengthOf(outsideAt(hn::MulAdd(shareOf(hn::Neg(slope), dot(outsideAt(high), way) - slope), high - low, low)));
}

HWY_INLINE Floats distanceIn(const ClearanceScene::Test& test, const Vectors* ends) {
    const Vectors* own = ends + 2 * test.capsule;
    switch (test.kind) {
    case ClearanceScene::Other::Capsule: return segmentToSegment(own, ends + 2 * test.otherCapsule);
    case ClearanceScene::Other::Floor: return hn::Min(own[0].z, own[1].z);
    case ClearanceScene::Other::Box: return segmentToBox(own, test);
    default:
        return segmentToPoint(own[0], own[1], {splat(test.numbers[0]), splat(test.numbers[1]), splat(test.numbers[2])});
    }
}

template <class Values>
HWY_INLINE Floats clearanceAt(const ClearanceScene& scene, const Values& values, std::size_t start, Vectors& tool) {
    std::array<Vectors, 2 * mostCapsules> ends;
    Frames frame;
    auto end = scene.ends.begin();
    for (std::size_t link = 0;; ++link) {
        for (; end != scene.ends.end() && end->link == link; ++end) ends[end->slot] = frame.placeOf(end->place);
        if (link == scene.chain.joints.size()) break;
        frame.append(scene.chain.joints[link].origin);
        frame.move(scene.chain.joints[link].isPrismatic, values(link, start));
    }
    tool = frame.placeOf(scene.chain.tip);
    Floats least = splat(1e30F);
    for (const ClearanceScene::Test& test : scene.tests)
        least = hn::Min(least, distanceIn(test, ends.data()) - splat(test.allowance));
    return least;
}

void clearanceSampleKernel(const ClearanceScene& scene, std::uint32_t first, std::size_t count,
                           const BatchResults& tools, float* clearances) {
    const FloatTag tag;
    for (std::size_t start = 0; start < count; start += hn::Lanes(tag)) {
        Vectors tool;
        hn::StoreU(clearanceAt(scene, SampledValues{scene.chain, first}, start, tool), tag, clearances + start);
        hn::StoreU(tool.x, tag, tools.x + start);
        hn::StoreU(tool.y, tag, tools.y + start);
        hn::StoreU(tool.z, tag, tools.z + start);
    }
}

float clearancePoseKernel(const ClearanceScene& scene, const float* q) {
    Vectors tool;
    return hn::GetLane(clearanceAt(
        scene, [q](std::size_t joint, std::size_t /*start*/) HWY_ATTR { return splat(q[joint]); }, 0, tool));
}

} // namespace
} // namespace armscope::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace armscope::detail {

// NOLINTBEGIN(modernize-avoid-c-arrays): Highway's macro makes the tables.
HWY_EXPORT(clearanceSampleKernel);
HWY_EXPORT(clearancePoseKernel);
// NOLINTEND(modernize-avoid-c-arrays)

void sampleClearances(const ClearanceScene& scene, std::uint32_t first, std::size_t count, const BatchResults& tools,
                      float* clearances) {
    HWY_DYNAMIC_DISPATCH(clearanceSampleKernel)(scene, first, count, tools, clearances);
}

float clearanceOfPose(const ClearanceScene& scene, const float* q) {
    return HWY_DYNAMIC_DISPATCH(clearancePoseKernel)(scene, q);
}

} // namespace armscope::detail
#endif
