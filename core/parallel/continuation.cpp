#include "core/parallel/continuation.h"

#include "core/base/scatter.h"

namespace armscope::detail {
namespace {

/// In sizes. A longer step might land in another assembly mode.
constexpr double longestPlatformStep = 0.02;
/// A leg stops this short of stretched, so that the way its elbow bends stays known.
constexpr double leastBend = 1e-3;

/// The last share at which the test holds, given that it does at `good` and not at `bad`.
double lastShareWhere(double good, double bad, const std::function<bool(double)>& holds) {
    for (int round = 0; round < 40; ++round) (holds((good + bad) / 2) ? good : bad) = (good + bad) / 2;
    return good;
}

std::optional<Posture> bentPosture(const ParallelMechanism& mechanism, const PlatformPose& pose, WorkingMode mode) {
    const std::optional<Posture> posture = mechanism.postureInMode(pose, mode);
    return posture && !mechanism.jacobiansAt(*posture).isSerialSingular(leastBend) ? posture : std::nullopt;
}

} // namespace

std::optional<Posture> nearestAssembly(const ParallelMechanism& mechanism, std::span<const double> q,
                                       const PlatformPose& pose) {
    if (Posture given{{q.begin(), q.end()}, pose}; mechanism.isClosed(given)) return given;
    const std::vector<Posture> modes = mechanism.assemblyModes(q);
    if (modes.empty()) return std::nullopt;
    return std::ranges::min(modes, {}, [&](const Posture& mode) { return mechanism.distanceBetween(mode.pose, pose); });
}

LoopMove driveMotors(const ParallelMechanism& mechanism, const Posture& from, std::span<const double> q) {
    const bool isPositive = mechanism.jacobiansAt(from).parallelMargin > 0;
    Posture posture = from;
    double done = 0;
    // It halves the step wherever the mode is about to end.
    for (double step = 1; done < 1 && step > 1e-8;) {
        const double share = std::min(1.0, done + step);
        const JointValues values = posePartWay(from.q, q, share);
        std::optional<Posture> next;
        for (const Posture& mode : mechanism.assemblyModes(values)) {
            const double apart = mechanism.distanceBetween(mode.pose, posture.pose);
            if (apart < (next ? mechanism.distanceBetween(next->pose, posture.pose) : longestPlatformStep) &&
                (mechanism.jacobiansAt(mode).parallelMargin > 0) == isPositive)
                next = mode;
        }
        step *= next ? 1.5 : 0.4;
        if (!next) continue;
        posture = *next;
        done = share;
    }
    return {posture,
            done < 1 ? "the loop cannot close any farther in this assembly mode, which ends at a parallel singularity"
                     : ""};
}

LoopMove drivePlatform(const ParallelMechanism& mechanism, const Posture& from, const PlatformPose& pose) {
    const WorkingMode mode = mechanism.modeOf(from);
    if (const std::optional<Posture> there = bentPosture(mechanism, pose, mode)) return {*there, {}};
    const auto at = [&](double share) -> PlatformPose { return from.pose + share * (pose - from.pose); };
    const double share =
        lastShareWhere(0, 1, [&](double tried) { return bentPosture(mechanism, at(tried), mode).has_value(); });
    const Posture beyond = mechanism.nearestInMode(at(share + 1e-6), mode);
    Eigen::Index leg = 0;
    mechanism.jacobiansAt(beyond).serialMargins.cwiseAbs().minCoeff(&leg);
    const std::optional<std::size_t> motor = mechanism.motorPastLimit(beyond.q);
    return {share > 0 ? mechanism.nearestInMode(at(share), mode) : from,
            motor ? "motor " + std::to_string(*motor + 1) + " is at its limit"
                  : "leg " + std::to_string(leg + 1) + " reaches no farther, which is a serial singularity"};
}

std::optional<Posture> nearestSingularPosture(const ParallelMechanism& mechanism, const Posture& from,
                                              LoopSingularity kind) {
    const WorkingMode mode = mechanism.modeOf(from);
    const bool isPositive = mechanism.jacobiansAt(from).parallelMargin > 0;
    const auto isSameSide = [&](const PlatformPose& pose) {
        const std::optional<Posture> posture = bentPosture(mechanism, pose, mode);
        return posture &&
               (kind == LoopSingularity::Serial || (mechanism.jacobiansAt(*posture).parallelMargin > 0) == isPositive);
    };
    std::vector<Posture> found;
    for (std::uint32_t trial = 0; trial < 120; ++trial) {
        PlatformPose way = PlatformPose::Zero();
        for (const int coordinate : mechanism.kind().coordinates)
            way[coordinate] = (scatter(trial, coordinate) - 0.5) * (coordinate == 3 ? 3 : mechanism.size());
        way *= longestPlatformStep / mechanism.distanceBetween(way, PlatformPose::Zero());
        int steps = 1;
        while (steps < 100 && isSameSide(from.pose + steps * way)) ++steps;
        const double last =
            lastShareWhere(steps - 1, steps, [&](double tried) { return isSameSide(from.pose + tried * way); });
        const Posture end = mechanism.nearestInMode(from.pose + last * way, mode);
        const LoopJacobians loop = mechanism.jacobiansAt(end);
        // One that is of both kinds would show neither clearly.
        if (kind == LoopSingularity::Serial ? loop.isSerialSingular(2 * leastBend)
                                            : loop.isParallelSingular(leastBend) && !loop.isSerialSingular(0.1))
            found.push_back(end);
    }
    // A telescoping leg is singular only in the one place where it has no length, which no line meets by chance.
    for (const Leg& leg : mechanism.legs()) {
        if (kind != LoopSingularity::Serial || leg.motor != JointType::Prismatic) continue;
        const Vector3 along = platformFrame(from.pose) * leg.onPlatform - leg.anchor;
        PlatformPose pose = from.pose;
        pose.head<3>() += leastBend * mechanism.size() * along.normalized() - along;
        if (const std::optional<Posture> posture = mechanism.postureInMode(pose, mode)) found.push_back(*posture);
    }
    if (found.empty()) return std::nullopt;
    return std::ranges::min(found, {},
                            [&](const Posture& posture) { return mechanism.distanceBetween(posture.pose, from.pose); });
}

} // namespace armscope::detail
