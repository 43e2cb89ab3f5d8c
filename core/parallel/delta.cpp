#include "core/base/tolerances.h"
#include "core/parallel/kind.h"

#include <numbers>

namespace armscope::detail {
namespace {

std::vector<Leg> deltaLegs(const std::map<std::string, double>& sizes) {
    std::vector<Leg> legs;
    for (const int third : {0, 1, 2}) {
        const Vector3 outward = turn(Axis::Z, third * 2 * std::numbers::pi / 3) * Vector3::UnitX();
        legs.push_back({.anchor = sizes.at("base") * outward,
                        .onPlatform = sizes.at("platform") * outward,
                        .crank = sizes.at("upper"),
                        .rod = sizes.at("lower"),
                        .zero = outward,
                        .axis = Vector3::UnitZ().cross(outward),
                        .crankName = "upper",
                        .rodName = "lower",
                        .isDoubled = true});
    }
    return legs;
}

/// The platform only translates, so its centre lies on three spheres of one radius. They meet on the axis of the circle
/// through their centres.
std::vector<PlatformPose> deltaAssemblies(std::span<const Leg> legs, std::span<const double> q) {
    const auto centre = [&](std::size_t leg) -> Vector3 { return legs[leg].elbowAt(q[leg]) - legs[leg].onPlatform; };
    const Vector3 u = centre(1) - centre(0);
    const Vector3 v = centre(2) - centre(0);
    const Vector3 normal = u.cross(v);
    const Vector3 longer = u.norm() > v.norm() ? u : v;
    // Where two centres are the same, the spheres share a whole circle.
    const bool isFlat = normal.norm() <= tolerances::roundingNoise * legs[0].rod * legs[0].rod;
    const Vector3 middle =
        isFlat ? Vector3(longer / 2)
               : Vector3((u.squaredNorm() * v - v.squaredNorm() * u).cross(normal) / (2 * normal.squaredNorm()));
    const Vector3 axis = !isFlat ? normal.normalized() : longer.isZero(0) ? Vector3::UnitZ() : longer.unitOrthogonal();
    std::vector<PlatformPose> poses;
    for (const double side : {-1.0, 1.0}) {
        const Vector3 point = centre(0) + middle +
                              side * std::sqrt(std::max(0.0, legs[0].rod * legs[0].rod - middle.squaredNorm())) * axis;
        poses.emplace_back(point.x(), point.y(), point.z(), 0);
    }
    return poses;
}

} // namespace

ParallelKind deltaKind() {
    return {.name = "delta",
            .title = "Delta robot",
            .description = "Three motors overhead. Parallelograms keep the platform level, so it only translates.",
            .dimensions = {{"upper", 0.2, "upper arm", true},
                           {"lower", 0.36, "lower arm", true},
                           {"base", 0.15, "radius of the base"},
                           {"platform", 0.05, "radius of the platform"}},
            .coordinates = {0, 1, 2},
            .count = {6, 11, 15, 39, "Six of these only spin a rod about itself, which leaves 3."},
            .legsOf = deltaLegs,
            .assemblyCandidates = deltaAssemblies,
            .usualPose = {0.04, 0.03, -0.34, 0},
            .usualMode = 0b111};
}

} // namespace armscope::detail
