#include "core/parallel/kind.h"

#include <Eigen/LU>

#include <numbers>

namespace armscope::detail {
namespace {

std::vector<Leg> threeRprLegs(const std::map<std::string, double>& sizes) {
    std::vector<Leg> legs;
    for (const std::string number : {"1", "2", "3"}) {
        const auto pivot = [&](char letter) {
            return Vector3(sizes.at(letter + number + 'x'), sizes.at(letter + number + 'y'), 0);
        };
        legs.push_back({.motor = JointType::Prismatic, .anchor = pivot('a'), .onPlatform = pivot('b')});
    }
    return legs;
}

double polynomialAt(const Eigen::VectorXd& factors, double t) {
    double value = 0;
    for (const double factor : factors.reverse()) value = value * t + factor;
    return value;
}

/// Every real root within the bound, and those of all derivatives, in order. So a root that is double, and makes no
/// change of sign, is among them too.
std::vector<double> rootsWithTurningPoints(const Eigen::VectorXd& factors, double bound) {
    const Eigen::Index degree = factors.size() - 1;
    if (degree == 0) return {-bound, bound};
    const std::vector<double> turns = rootsWithTurningPoints(
        factors.tail(degree).cwiseProduct(Eigen::VectorXd::LinSpaced(degree, 1, double(degree))), bound);
    std::vector<double> all = turns;
    for (std::size_t index = 1; index < turns.size(); ++index) {
        double low = turns[index - 1];
        double high = turns[index];
        const bool startsBelow = polynomialAt(factors, low) < 0;
        if (startsBelow == (polynomialAt(factors, high) < 0)) continue;
        for (int round = 0; round < 64; ++round)
            (startsBelow == (polynomialAt(factors, (low + high) / 2) < 0) ? low : high) = (low + high) / 2;
        all.push_back(low);
    }
    std::ranges::sort(all);
    return all;
}

/// At an angle φ, the platform's origin lies on three circles. Their differences are linear, and Cramer's rule puts
/// their solution into the first. With t = tan(φ/2), that condition is a polynomial of degree six (Gosselin, Sefrioui
/// and Richard, 1992), which seven of its values fix.
std::vector<PlatformPose> threeRprAssemblies(std::span<const Leg> legs, std::span<const double> q) {
    using std::numbers::pi;
    const auto centre = [&](std::size_t leg, double angle) -> Vector3 {
        return legs[leg].anchor - turn(Axis::Z, angle) * legs[leg].onPlatform;
    };
    const auto condition = [&](double angle) {
        const Vector3 u = centre(1, angle) - centre(0, angle);
        const Vector3 v = centre(2, angle) - centre(0, angle);
        const Vector3 crossed =
            (u.squaredNorm() + q[0] * q[0] - q[1] * q[1]) * v - (v.squaredNorm() + q[0] * q[0] - q[2] * q[2]) * u;
        return crossed.squaredNorm() / 4 - q[0] * q[0] * u.cross(v).squaredNorm();
    };
    // t is infinite where the condition is farthest from a root.
    double start = 0;
    for (int step = 1; step < 16; ++step) {
        if (std::abs(condition(step * pi / 8 + pi)) > std::abs(condition(start + pi))) start = step * pi / 8;
    }
    Eigen::MatrixXd powers(7, 7);
    Eigen::VectorXd values(7);
    for (int node = 0; node < 7; ++node) {
        const double t = std::tan((node - 3) * pi / 7);
        for (int power = 0; power < 7; ++power) powers(node, power) = std::pow(t, power) / std::pow(1 + t * t, 3);
        values[node] = condition(start + 2 * std::atan(t));
    }
    std::vector<PlatformPose> poses;
    for (const double t : rootsWithTurningPoints(powers.partialPivLu().solve(values), 1e3)) {
        const double angle = start + 2 * std::atan(t);
        // Two modes can share an angle, where Cramer's rule fails, so the circles are crossed instead.
        for (const std::size_t other : {1U, 2U}) {
            for (const Vector3& point : circleCrossings(centre(0, angle), q[0], centre(other, angle), q[other]))
                poses.emplace_back(point.x(), point.y(), 0, angle);
        }
    }
    return poses;
}

} // namespace

ParallelKind threeRprKind() {
    ParallelKind kind{.name = "3-rpr",
                      .title = "Planar 3-RPR",
                      .description =
                          "Three legs of changing length hold a platform, which moves in x and y and rotates by φ.",
                      .coordinates = {0, 1, 3},
                      .count = {3, 8, 9, 9},
                      .legsOf = threeRprLegs,
                      .assemblyCandidates = threeRprAssemblies,
                      .usualPose = {0.3, 0.22, 0, 0.7},
                      .usualLimits = Range{0.05, 0.6}};
    const std::array<std::array<double, 2>, 6> pivots{
        {{0, 0}, {0.6, 0}, {0.25, 0.55}, {-0.1, -0.06}, {0.12, -0.06}, {0, 0.12}}};
    for (std::size_t index = 0; index < 12; ++index) {
        const std::string leg = std::to_string(index / 2 % 3 + 1);
        kind.dimensions.push_back({(index < 6 ? 'a' : 'b') + leg + "xy"[index % 2], pivots.at(index / 2).at(index % 2),
                                   (index < 6 ? "ground pivot " : "platform pivot ") + leg});
    }
    kind.examples = {{"3-RPR with six modes",
                      "With a platform as large as the base, these three lengths allow six poses. Modes lists them.",
                      {{"b1x", -0.36}, {"b1y", -0.24}, {"b2x", 0.28}, {"b2y", -0.16}, {"b3x", 0.1}, {"b3y", 0.22}},
                      {0.45, 0.48, 0.35}}};
    return kind;
}

} // namespace armscope::detail
