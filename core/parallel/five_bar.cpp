#include "core/parallel/kind.h"

namespace armscope::detail {
namespace {

std::vector<Leg> fiveBarLegs(const std::map<std::string, double>& sizes) {
    const auto leg = [&](double side, const char* crank, const char* rod) {
        return Leg{.anchor = {side * sizes.at("base") / 2, 0, 0},
                   .crank = sizes.at(crank),
                   .rod = sizes.at(rod),
                   .crankName = crank,
                   .rodName = rod};
    };
    return {leg(-1, "l1", "l2"), leg(1, "l3", "l4")};
}

/// The two couplers' circles meet in the platform.
std::vector<PlatformPose> fiveBarAssemblies(std::span<const Leg> legs, std::span<const double> q) {
    std::vector<PlatformPose> poses;
    for (const Vector3& point : circleCrossings(legs[0].elbowAt(q[0]), legs[0].rod, legs[1].elbowAt(q[1]), legs[1].rod))
        poses.emplace_back(point.x(), point.y(), 0, 0);
    return poses;
}

} // namespace

ParallelKind fiveBarKind() {
    return {.name = "five-bar",
            .title = "Five-bar",
            .description = "Two motors on the ground move one point, through a closed loop of five links.",
            .dimensions = {{"l1", 0.25, "left crank", true},
                           {"l2", 0.3, "left coupler", true},
                           {"l3", 0.25, "right crank", true},
                           {"l4", 0.3, "right coupler", true},
                           {"base", 0.2, "between the motors"}},
            .coordinates = {0, 1},
            .count = {3, 5, 5, 5},
            .legsOf = fiveBarLegs,
            .assemblyCandidates = fiveBarAssemblies,
            .usualPose = {0.04, 0.42, 0, 0},
            .usualMode = 0b10};
}

} // namespace armscope::detail
