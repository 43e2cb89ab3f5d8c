#include "core/ik/solver.h"
#include "core/io/load.h"
#include "core/kinematics/forward.h"
#include "core/symbolic/equations.h"
#include "core/workspace/sampling.h"
#include "core/workspace/survey.h"
#include "tests/bench/measurements.h"
#include "tests/support/checks.h"
#include "tests/support/ik_arms.h"
#include "tests/support/reference.h"

#include <chrono>
#include <cstdio>

namespace armscope::test {

double secondsFor(const std::function<void()>& work) {
    double least = std::numeric_limits<double>::infinity();
    for (int run = 0; run < 3; ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

void measureScaling() {
    std::printf("\n%6s %22s %22s %18s\n", "joints", "2^18 samples, ns each", "2^22 samples, ns each",
                "volume to 1%, ms");
    for (const int joints : {4, 8, 16, 32, 64}) {
        const Chain snake(Convention::Standard,
                          std::vector<DhRow>(joints, {JointType::Revolute, 0, 0.02, 0.1, 1.2, false, Range{-2, 2}}));
        detail::BatchEvaluator batch(snake);
        const auto perSample = [&](std::uint32_t count) {
            return 1e9 / count * secondsFor([&] {
                       for (std::uint32_t first = 0; first < count; first += 1024) batch.sample(first, 1024);
                   });
        };
        std::printf("%6d %22.1f %22.1f %18.0f\n", joints, perSample(1U << 18), perSample(1U << 22),
                    1e3 * secondsFor([&] { workspaceSize(snake); }));
    }
}

void measureInverse() {
    std::printf("\n%-14s %12s %26s %22s\n", "inverse", "prepare, ms", "labelled solutions, µs", "out of reach, µs");
    std::vector<std::pair<std::string, Chain>> arms{{"offset-wrist", offsetWristArm()}};
    for (const char* name : {"puma560", "ur5e", "sixteen-6r", "panda"}) arms.emplace_back(name, bundledChain(name));
    for (const auto& arm : arms) {
        const Chain& chain = arm.second;
        const IkSolver solver(chain, IkGoal::Pose);
        const auto perTarget = [&](double beyond) {
            constexpr int targets = 200;
            return 1e6 / targets * secondsFor([&] {
                       Random random(1);
                       for (int target = 0; target < targets; ++target)
                           solver.solve(slide(Axis::X, beyond) * toolPose(chain, randomPose(random, chain)),
                                        randomPose(random, chain));
                   });
        };
        std::printf("%-14s %12.2f %25.0f %21.0f\n", arm.first.c_str(),
                    1e3 * secondsFor([&] { return IkSolver(chain, IkGoal::Pose); }), perTarget(0),
                    perTarget(2 * chain.size()));
    }
}

void measureFormulas() {
    std::printf("\n%-14s %8s %14s %17s\n", "formulas", "H, ms", "Jacobian, ms", "determinant, ms");
    for (const char* name : {"puma560", "ur5e", "panda", "sixteen-6r"}) {
        const Robot robot = loadRobot(name).robot;
        std::printf("%-14s %8.1f %14.1f %17.1f\n", name, 1e3 * secondsFor([&] { symbolicPose(robot); }),
                    1e3 * secondsFor([&] { symbolicJacobian(robot); }),
                    1e3 * secondsFor([&] { symbolicDeterminant(robot); }));
    }
}

} // namespace armscope::test
